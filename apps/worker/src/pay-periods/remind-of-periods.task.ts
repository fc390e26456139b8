import { ReminderService } from '@cler/pay-periods';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class RemindOfPeriodsTask extends ScheduledTask {
  readonly everySeconds = 600;

  constructor(private readonly reminders: ReminderService) {
    super();
  }

  run(): Promise<void> {
    return this.reminders.sendDue();
  }
}
