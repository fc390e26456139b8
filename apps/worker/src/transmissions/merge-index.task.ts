import { RunService } from '@cler/reconciliation';
import { IndexMergeService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { ScheduledTask } from '../runner/scheduled-task';

@Injectable()
export class MergeIndexTask extends ScheduledTask {
  readonly everySeconds = 3;

  constructor(
    private readonly merges: IndexMergeService,
    private readonly runs: RunService,
  ) {
    super();
  }

  async run(): Promise<void> {
    for (const quarter of await this.merges.due()) {
      // People wait for a run, and it needs the same processors.
      if (await this.runs.isUnderWay(quarter)) continue;
      await this.merges.merge(quarter);
      await this.merges.vacuum();
    }
  }
}
