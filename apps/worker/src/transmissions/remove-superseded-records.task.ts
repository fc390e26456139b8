import { Records } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class RemoveSupersededRecordsTask extends ScheduledTask {
  readonly everySeconds = 30;

  constructor(private readonly records: Records) {
    super();
  }

  run(): Promise<void> {
    return this.records.clearSuperseded();
  }
}
