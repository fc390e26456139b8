import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Log } from '../log.service';
import { Database } from './database.service';

const MS_BETWEEN_REPORTS = 5000;

export interface UpgradeStep {
  /** How much work it is beside the upgrade's other steps, such as a number of rows. */
  size: number;
  /** It runs in a transaction, and must do nothing if another process has done it meanwhile. */
  run: () => Promise<void>;
}

/** A change to an earlier release's data that a migration cannot make, because it needs the keys or the stored files. */
export interface DataUpgrade {
  /** As in "indexing the records". */
  readonly title: string;
  /** It is asked at every start, so it must be quick when there is nothing to do. */
  pendingSteps: () => Promise<UpgradeStep[]>;
}

/** Upgrades stored data before the service starts. Each step commits, so an interrupted upgrade goes on where it stopped. */
@Injectable()
export class DataUpgradeService implements OnModuleInit {
  private readonly upgrades: DataUpgrade[] = [];

  constructor(
    private readonly database: Database,
    private readonly log: Log,
  ) {}

  /** Call it from a constructor. */
  register(upgrade: DataUpgrade): void {
    this.upgrades.push(upgrade);
  }

  onModuleInit(): Promise<void> {
    return this.run();
  }

  /** Inside a transaction, all steps join it. */
  async run(): Promise<void> {
    for (const upgrade of this.upgrades) {
      const steps = await upgrade.pendingSteps();
      if (steps.length > 0) await this.runSteps(upgrade.title, steps);
    }
  }

  private async runSteps(title: string, steps: UpgradeStep[]): Promise<void> {
    const total = steps.reduce((sum, { size }) => sum + size, 0);
    let [done, reportedAt] = [0, -Infinity];
    for (const step of steps) {
      if (performance.now() - reportedAt >= MS_BETWEEN_REPORTS) {
        this.log.info(`Upgrade: ${title}, ${Math.floor((100 * done) / Math.max(total, 1))}%`);
        reportedAt = performance.now();
      }
      await this.database.transaction(async () => {
        await this.database.lock('data upgrade');
        await step.run();
      });
      done += step.size;
    }
    this.log.info(`Upgrade: ${title}, done`);
  }
}
