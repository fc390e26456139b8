import { THREAD_COUNT } from '@cler/platform';
import { HubDelivery } from '@cler/responses';
import { Hub, Judge, Records, Shelves } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { Chore, Processor } from './duties';

@Injectable()
export class TransmissionProcessor extends Processor {
  readonly queue = 'transmissions';
  // One more than there are threads, because a load spends its last stretch in PostgreSQL alone.
  readonly concurrency = THREAD_COUNT + 1;

  constructor(private readonly judge: Judge) {
    super();
  }

  handle(id: string): Promise<void> {
    return this.judge.judge(Number(id));
  }

  override waiting(): Promise<number[]> {
    return this.judge.waiting();
  }
}

@Injectable()
export class ClearSupersededRecords extends Chore {
  readonly everySeconds = 30;

  constructor(private readonly records: Records) {
    super();
  }

  run(): Promise<void> {
    return this.records.clearSuperseded();
  }
}

@Injectable()
export class IndexSharedShelves extends Chore {
  readonly everySeconds = 3;

  constructor(private readonly shelves: Shelves) {
    super();
  }

  run(): Promise<void> {
    return this.shelves.indexShared(this.everySeconds);
  }
}

@Injectable()
export class VisitHub extends Chore {
  readonly everySeconds = 3;

  constructor(
    private readonly hub: Hub,
    private readonly delivery: HubDelivery,
  ) {
    super();
  }

  async run(): Promise<void> {
    await this.hub.collect();
    await this.delivery.deliverAll();
  }
}
