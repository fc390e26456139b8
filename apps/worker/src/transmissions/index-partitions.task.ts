import { Shelves } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class IndexPartitionsTask extends ScheduledTask {
  readonly everySeconds = 3;

  constructor(private readonly shelves: Shelves) {
    super();
  }

  run(): Promise<void> {
    return this.shelves.indexShared(this.everySeconds);
  }
}
