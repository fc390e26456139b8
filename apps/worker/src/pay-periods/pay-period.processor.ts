import { MissedPeriodService, TotalingService } from '@cler/pay-periods';
import { QueueService } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

/** Any other job is named for the office whose periods it totals. */
const MISSED_PERIODS = 'missed-periods';

@Injectable()
export class PayPeriodProcessor extends Processor {
  readonly queue = 'pay-periods';
  readonly concurrency = 2;

  constructor(
    private readonly totaling: TotalingService,
    private readonly missedPeriods: MissedPeriodService,
    private readonly jobs: QueueService,
  ) {
    super();
  }

  async process(id: string): Promise<void> {
    if (id === MISSED_PERIODS) return this.missedPeriods.bringUpToDate();
    await this.totaling.bringUpToDate(id);
    if (await this.totaling.isIdle()) this.jobs.enqueue(this.queue, MISSED_PERIODS);
  }

  override async waiting(): Promise<string[]> {
    return [...(await this.totaling.dueOffices()), ...((await this.missedPeriods.isDue()) ? [MISSED_PERIODS] : [])];
  }
}
