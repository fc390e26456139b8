import { ALL_MAIL, Database, sql, type Sql } from '@cler/platform';
import { ALL_RUNS, StuckWorkService } from '@cler/reconciliation';
import { ALL_TRANSMISSIONS } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

/** Work is counted from the database, so any one API process speaks for all the workers. */
@Injectable()
export class MetricsService {
  readonly registry = new Registry();
  readonly requests = new Histogram({
    name: 'cler_request_seconds',
    help: 'How long this process took to answer API requests.',
    labelNames: ['method', 'route', 'status'],
    registers: [this.registry],
  });

  constructor(
    private readonly database: Database,
    watch: StuckWorkService,
  ) {
    collectDefaultMetrics({ register: this.registry });
    this.countByStatus('cler_transmissions', 'Files by status.', ALL_TRANSMISSIONS);
    this.countByStatus('cler_runs', 'Reconciliations by status.', ALL_RUNS);
    this.countByStatus('cler_mail', 'Mail by status.', ALL_MAIL);
    this.gauge('cler_stuck_work', 'Files and reconciliations that make no headway.', async (gauge) =>
      gauge.set((await watch.stuck()).length),
    );
    this.gauge('cler_last_run_seconds', 'How long the latest completed reconciliation took.', async (gauge) => {
      const last = sql`SELECT extract(epoch FROM finished_at - started_at) FROM ${ALL_RUNS} r WHERE status = 'completed' ORDER BY id DESC LIMIT 1`;
      gauge.set((await database.column<number>(last))[0] ?? 0);
    });
  }

  private countByStatus(name: string, help: string, table: Sql): void {
    const count = async (gauge: Gauge): Promise<void> => {
      const rows = await this.database.rows<{ status: string; count: number }>(
        sql`SELECT status, count(*) FROM ${table} t GROUP BY status`,
      );
      gauge.reset();
      for (const { status, count: value } of rows) gauge.set({ status }, value);
    };
    this.gauge(name, help, count, ['status']);
  }

  private gauge(name: string, help: string, measure: (gauge: Gauge) => Promise<void>, labelNames: string[] = []): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      labelNames,
      registers: [this.registry],
      collect: () => measure(gauge),
    });
  }
}
