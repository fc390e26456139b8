import { ContactService } from '@cler/directory';
import { Database, Outbox, sql } from '@cler/platform';
import { ALL_TRANSMISSIONS } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';

const STUCK_AFTER_MINUTES = 15;

interface Stuck {
  kind: 'Transmission' | 'Reconciliation';
  id: number;
  quarter: string;
  status: string;
  attempts: number;
}

/** Notices files and runs that make no headway. */
@Injectable()
export class StuckWorkService {
  constructor(
    private readonly database: Database,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
  ) {}

  /** Work is stuck when it has been still for a while, or has failed several times over. */
  stuck(): Promise<Stuck[]> {
    const isStuck = sql`(attempts > 5 OR active_at < now() - ${STUCK_AFTER_MINUTES} * interval '1 minute')`;
    return this.database.rows(sql`
      SELECT 'Transmission' AS kind, id, quarter, status, attempts FROM ${ALL_TRANSMISSIONS} t WHERE status IN ('received', 'processing') AND ${isStuck}
      UNION ALL SELECT 'Reconciliation', id, quarter, status, attempts FROM run WHERE status IN ('queued', 'running') AND ${isStuck}`);
  }

  /** Once for each. */
  async alertAdministrators(): Promise<void> {
    for (const { kind, id, quarter, status, attempts } of await this.stuck()) {
      await this.outbox.post({
        dedupeKey: `stuck/${kind}/${id}`,
        notice: 'alert',
        to: await this.contacts.staffEmails('admin'),
        letter: {
          subject: `${kind} ${id} of ${quarter} is stuck`,
          paragraphs: [
            "It is making no headway. CLER goes on trying. Check the workers' logs, the file store, and the free disk space.",
          ],
          facts: [
            ['Status', status],
            ['Attempts', String(attempts)],
          ],
          links: [
            {
              label: 'Open it',
              path: kind === 'Transmission' ? `/transmissions/${id}` : `/admin/runs?quarter=${quarter}`,
            },
            { label: 'See the queues', path: '/queues' },
          ],
        },
      });
    }
  }
}
