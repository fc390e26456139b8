import { THREAD_COUNT } from '@cler/platform';
import { TransmissionProcessingService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

@Injectable()
export class TransmissionProcessor extends Processor {
  readonly queue = 'transmissions';
  // More than there are threads, because a small file spends most of its time waiting for PostgreSQL.
  readonly concurrency = THREAD_COUNT + 3;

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
