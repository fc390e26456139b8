import { ReportProcessingService } from '@cler/reports';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

/** Only tidies up: a report is out of reach on time without it. */
@Injectable()
export class RemoveExpiredReportsTask extends ScheduledTask {
  readonly everySeconds = 3600;

  constructor(private readonly work: ReportProcessingService) {
    super();
  }

  run(): Promise<void> {
    return this.work.removeExpired();
  }
}
