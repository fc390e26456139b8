import { AccountService, GrantService, isWithin, type Caller, type Identity } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Clock, Database, Outbox, sql, type Letter } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { render } from '../formats/formats';
import type { Report, Row } from '../report.dto';
import { ReportService } from '../report.service';
import { UNFINISHED, type ReportRequest } from './report-request.entity';

const KEPT_MS = 7 * 86_400_000;
const MAX_ATTEMPTS = 3;
const PROGRESS_STEP = 0.02;

const storedNameOf = (id: number): string => `reports/${id}`;

/** Makes queued reports, and clears them away when they expire. */
@Injectable()
export class ReportProcessingService {
  constructor(
    private readonly database: Database,
    private readonly reports: ReportService,
    private readonly accounts: AccountService,
    private readonly grants: GrantService,
    private readonly files: FileStore,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  waiting(): Promise<number[]> {
    return this.database.column(sql`SELECT id FROM report_request WHERE status = ANY(${UNFINISHED}) ORDER BY id`);
  }

  /** After a fault the request stays unfinished, and so is tried again. */
  async make(id: number): Promise<void> {
    const request = await this.database.row<ReportRequest>(sql`
      WITH taken AS (
        UPDATE report_request SET status = 'running', progress = 0, attempts = attempts + 1
        WHERE id = ${id} AND status = ANY(${UNFINISHED}) RETURNING *
      ) SELECT * FROM taken`);
    if (!request) return;
    const { name, parameters, format, attempts } = request;
    try {
      if (attempts > MAX_ATTEMPTS)
        throw new Refusal('conflict', 'CLER could not make this report. Request it again, or tell an administrator.');
      const caller = await this.requesterNow(request.requester);
      const report = await this.reports.make(caller, await this.reports.order(caller, name, { ...parameters, format }));
      await this.files.write(
        storedNameOf(id),
        render(format, { ...report, rows: this.tracked(id, report) }, this.clock),
      );
      await this.finish(request, { sight: caller.sight });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      await this.finish(request, { error: error.message });
    }
  }

  async removeExpired(): Promise<void> {
    const expired = sql`SELECT id FROM report_request WHERE expires_at <= ${this.clock.now()}`;
    for (const id of await this.database.column<number>(expired)) {
      await this.files.remove(storedNameOf(id));
      await this.database.run(sql`DELETE FROM report_request WHERE id = ${id}`);
    }
  }

  /** Rights may have been taken away while the request waited. */
  private async requesterNow(requester: Identity): Promise<Caller> {
    const { accountId, role, org } = requester;
    // A request of release 0.1.0 has no such field.
    const pois = requester.pois ?? null;
    const account = accountId ? await this.accounts.view(accountId) : null;
    if (account && !(account.active && account.role === role && account.org === org && isWithin(pois, account.pois)))
      throw new Refusal('forbidden', 'Your rights changed before the report was made. Request it again.');
    return this.grants.callerFor({ ...requester, pois });
  }

  private async *tracked(id: number, { rows, rowCount }: Report): AsyncGenerator<Row[]> {
    let [done, told] = [0, 0];
    for await (const batch of rows) {
      yield batch;
      done += batch.length / Math.max(rowCount, 1);
      if (done - told < PROGRESS_STEP) continue;
      told = done;
      await this.database.run(sql`UPDATE report_request SET progress = ${Math.min(done, 1)} WHERE id = ${id}`);
    }
  }

  private finish(
    request: ReportRequest,
    { sight = [], error }: { sight?: readonly string[]; error?: string },
  ): Promise<void> {
    const { id, requester } = request;
    const expiresAt = new Date(this.clock.now().getTime() + KEPT_MS);
    return this.database.transaction(async () => {
      await this.database.run(sql`
        UPDATE report_request SET status = ${error ? 'failed' : 'ready'}, error = ${error ?? null}, progress = 1,
          stored_as = ${error ? null : storedNameOf(id)}, sight = ${sight}, expires_at = ${expiresAt}
        WHERE id = ${id}`);
      const account = requester.accountId ? await this.accounts.view(requester.accountId) : null;
      const to = account?.active ? [account.email] : [];
      const letter = letterFor(request, this.clock.format(expiresAt), error);
      await this.outbox.post({ dedupeKey: `report/${id}`, notice: 'report', to, letter });
    });
  }
}

function letterFor({ title, parameters, format }: ReportRequest, until: string, error?: string): Letter {
  return {
    subject: `${error ? 'Your report could not be made' : 'Your report is ready'}: ${title}, ${parameters.quarter}`,
    paragraphs: [error ?? `Sign in and download it from your list of reports. It is kept until ${until}.`],
    facts: [
      ['Report', title],
      ['Quarter', parameters.quarter],
      ['Format', format.toUpperCase()],
    ],
    links: [{ label: 'Open your reports', path: '/reports' }],
  };
}
