import { RunProcessingService } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class RunResultProcessor extends Processor {
  readonly queue = 'run-results';
  readonly concurrency = 1;

  constructor(private readonly processing: RunProcessingService) {
    super();
  }

  process(id: string): Promise<void> {
    return this.processing.finish(Number(id));
  }
}
