import { THREAD_COUNT } from '@cler/platform';
import { RunProcessingService } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class RunPartProcessor extends Processor {
  readonly queue = 'run-parts';
  readonly concurrency = THREAD_COUNT;

  constructor(private readonly processing: RunProcessingService) {
    super();
  }

  process(id: string): Promise<void> {
    const [run, part] = id.split('-');
    return this.processing.scanPart(Number(run), Number(part));
  }
}
