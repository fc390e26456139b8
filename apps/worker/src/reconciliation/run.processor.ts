import { RunFlowService } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class RunProcessor extends Processor {
  readonly queue = 'runs';
  readonly concurrency = 1;

  constructor(private readonly flow: RunFlowService) {
    super();
  }

  process(id: string): Promise<void> {
    return this.flow.enqueue(Number(id));
  }

  override waiting(): Promise<number[]> {
    return this.flow.waiting();
  }
}
