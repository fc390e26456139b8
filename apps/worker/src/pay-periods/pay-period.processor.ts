import { MissedPeriodService, TotalingService } from '@cler/pay-periods';
import { QueueService } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { Processor } from '../runner/processor';

/** Any other job is named for the office whose periods it totals. */
const MISSED_PERIODS = 'missed-periods';
/** That job reads all offices' indexes, so it is put off while files keep coming, for this long at most. */
const LONGEST_WAIT_MS = 60_000;

@Injectable()
export class PayPeriodProcessor extends Processor {
  readonly queue = 'pay-periods';
  readonly concurrency = 2;
  private dueSince: number | undefined;

  constructor(
    private readonly totaling: TotalingService,
    private readonly missedPeriods: MissedPeriodService,
    private readonly jobs: QueueService,
  ) {
    super();
  }

  async process(id: string): Promise<void> {
    if (id === MISSED_PERIODS) {
      this.dueSince = undefined;
      return this.missedPeriods.bringUpToDate();
    }
    await this.totaling.bringUpToDate(id);
    if (await this.totaling.isIdle()) this.jobs.enqueue(this.queue, MISSED_PERIODS);
  }

  override async waiting(): Promise<string[]> {
    return [...(await this.totaling.dueOffices()), ...((await this.isTimeForMissedPeriods()) ? [MISSED_PERIODS] : [])];
  }

  private async isTimeForMissedPeriods(): Promise<boolean> {
    this.dueSince = (await this.missedPeriods.isDue()) ? (this.dueSince ?? performance.now()) : undefined;
    if (this.dueSince === undefined) return false;
    return performance.now() - this.dueSince > LONGEST_WAIT_MS || this.totaling.isIdle();
  }
}
