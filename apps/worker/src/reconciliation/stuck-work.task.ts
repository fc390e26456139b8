import { Watch } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class StuckWorkTask extends ScheduledTask {
  readonly everySeconds = 60;

  constructor(private readonly watch: Watch) {
    super();
  }

  run(): Promise<void> {
    return this.watch.alertAdministrators();
  }
}
