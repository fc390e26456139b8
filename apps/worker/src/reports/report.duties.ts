import { ReportWork } from '@cler/reports';
import { Injectable } from '@nestjs/common';
import { Chore, Processor } from '../duties';

@Injectable()
export class ReportProcessor extends Processor {
  readonly queue = 'reports';
  readonly concurrency = 2;

  constructor(private readonly work: ReportWork) {
    super();
  }

  handle(id: string): Promise<void> {
    return this.work.make(Number(id));
  }

  override waiting(): Promise<number[]> {
    return this.work.waiting();
  }
}

/** Only tidies up: a report is out of reach on time without it. */
@Injectable()
export class RemoveExpiredReports extends Chore {
  readonly everySeconds = 3600;

  constructor(private readonly work: ReportWork) {
    super();
  }

  run(): Promise<void> {
    return this.work.removeExpired();
  }
}
