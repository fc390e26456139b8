import { THREAD_COUNT } from '@cler/platform';
import { RunFlowService } from '@cler/reconciliation';
import { TransmissionProcessingService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class TransmissionProcessor extends Processor {
  readonly queue = 'transmissions';
  // More than there are threads, because a small file spends most of its time waiting for PostgreSQL.
  readonly concurrency = THREAD_COUNT + 3;

  constructor(
    private readonly processing: TransmissionProcessingService,
    private readonly runs: RunFlowService,
  ) {
    super();
  }

  async process(id: string): Promise<void> {
    await this.processing.process(Number(id));
    await this.runs.wake();
  }

  override waiting(): Promise<number[]> {
    return this.processing.waiting();
  }
}
