import { THREAD_COUNT } from '@cler/platform';
import { TransmissionProcessingService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class TransmissionProcessor extends Processor {
  readonly queue = 'transmissions';
  // One more than there are threads, because a load spends its last stretch in PostgreSQL alone.
  readonly concurrency = THREAD_COUNT + 1;

  constructor(private readonly processing: TransmissionProcessingService) {
    super();
  }

  process(id: string): Promise<void> {
    return this.processing.process(Number(id));
  }

  override waiting(): Promise<number[]> {
    return this.processing.waiting();
  }
}
