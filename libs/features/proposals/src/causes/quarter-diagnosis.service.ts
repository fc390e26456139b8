import { Caller } from '@cler/access';
import type { Quarter } from '@cler/fehb';
import { allOf, Database, sql, type Sql } from '@cler/platform';
import { DiscrepancyCauseService, OFFICE_OWES } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { causeToStore, type StoredCause } from './explained-discrepancy';
import { ExplanationService } from './explanation.service';

/** So many causes are stored in one transaction. */
const MOST_STORED_AT_ONCE = 4000;

/**
 * Keeps the cause and proposal on each discrepancy that waits for its office. An answered one keeps what it had when
 * it was answered, so that reports can tell which proposals were accepted.
 */
@Injectable()
export class QuarterDiagnosisService {
  constructor(
    private readonly database: Database,
    private readonly causes: DiscrepancyCauseService,
    private readonly explanations: ExplanationService,
  ) {}

  /** Does what has been requested so far. A request that comes meanwhile stays for the next time. */
  bringUpToDate(quarter: Quarter): Promise<void> {
    return this.database.transaction(async () => {
      if (!(await this.database.tryLock(`diagnosis of ${quarter}`))) return;
      const ids = await this.database.column<number>(sql`SELECT id FROM diagnosis_request WHERE quarter = ${quarter}`);
      if (ids.length === 0) return;
      const requests = sql`diagnosis_request WHERE id = ANY(${ids})`;
      const isWhole = await this.database.value<boolean>(sql`SELECT bool_or(enrollee_token IS NULL) FROM ${requests}`);
      const among = !isWhole && sql`d.enrollee_token IN (SELECT enrollee_token FROM ${requests})`;
      await this.database.outsideTransaction(() => this.diagnose(quarter, among));
      await this.database.run(sql`DELETE FROM ${requests}`);
    });
  }

  private async diagnose(quarter: Quarter, among: Sql | false): Promise<void> {
    const waiting = allOf(sql`d.state = ANY(${OFFICE_OWES})`, among);
    const changes: StoredCause[] = [];
    let stored = Promise.resolve();
    // Each part commits by itself, so that no run or answer waits long for the lock. The next is worked out meanwhile.
    const store = async (): Promise<void> => {
      await stored;
      const part = changes.splice(0);
      stored = this.causes.store(part);
      stored.catch(() => undefined);
    };
    try {
      for await (const batch of this.explanations.all(Caller.SCHEDULE, quarter, waiting))
        if (changes.push(...batch.flatMap((each) => causeToStore(each) ?? [])) >= MOST_STORED_AT_ONCE) await store();
      await store();
    } finally {
      await stored;
    }
  }
}
