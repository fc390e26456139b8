import { StuckWorkService } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class StuckWorkTask extends ScheduledTask {
  readonly everySeconds = 60;

  constructor(private readonly watch: StuckWorkService) {
    super();
  }

  run(): Promise<void> {
    return this.watch.alertAdministrators();
  }
}
