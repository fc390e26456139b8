import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from './database/database.service';
import { sql } from './database/sql';
import { QueueService } from './queue/queue.service';

const FRESH_MS = 2000;
const PROBE_TIMEOUT_MS = 10_000;

@Injectable()
export class HealthService {
  private reachedAt = -Infinity;
  private probe: Promise<boolean> | undefined;

  constructor(
    private readonly database: Database,
    private readonly queue: QueueService,
  ) {}

  /** Why this process cannot do its work, or null where it can. */
  async problem(): Promise<string | null> {
    this.probe ??= this.reachDatabase().finally(() => (this.probe = undefined));
    // A busy PostgreSQL must not slow the answer, so a recent success stands while the next probe is under way.
    if (performance.now() - this.reachedAt > FRESH_MS && !(await this.probe)) return 'PostgreSQL cannot be reached.';
    return this.queue.workersAreTakingJobs ? null : 'The worker cannot take jobs from the queue.';
  }

  private async reachDatabase(): Promise<boolean> {
    const reached = await Promise.race([
      this.database.run(sql`SELECT 1`).then(Boolean, () => false),
      sleep(PROBE_TIMEOUT_MS, false, { ref: false }),
    ]);
    this.reachedAt = reached ? performance.now() : -Infinity;
    return reached;
  }
}
