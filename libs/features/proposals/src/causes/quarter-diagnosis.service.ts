import { Caller } from '@cler/access';
import type { Quarter } from '@cler/fehb';
import { allOf, Database, sql, Threads, type Sql } from '@cler/platform';
import { DiscrepancyCauseService, OFFICE_OWES } from '@cler/reconciliation';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { work as diagnose } from './diagnose.thread';
import type { Diagnosed } from './sealed-evidence';
import { EvidenceService } from './evidence.service';

/**
 * Keeps the cause and proposal on each discrepancy that waits for its office. An answered one keeps what it had when
 * it was answered, so that reports can tell which proposals were accepted.
 */
@Injectable()
export class QuarterDiagnosisService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly causes: DiscrepancyCauseService,
    private readonly threads: Threads,
    private readonly dossiers: EvidenceService,
  ) {}

  /** Does what has been requested so far. A request that comes meanwhile stays for the next time. */
  bringUpToDate(quarter: Quarter): Promise<void> {
    return this.database.transaction(async () => {
      if (!(await this.database.tryLock(`diagnosis of ${quarter}`))) return;
      const ids = await this.database.column<number>(sql`SELECT id FROM diagnosis_request WHERE quarter = ${quarter}`);
      if (ids.length === 0) return;
      const requests = sql`diagnosis_request WHERE id = ANY(${ids})`;
      const isWhole = await this.database.value<boolean>(sql`SELECT bool_or(enrollee_token IS NULL) FROM ${requests}`);
      await this.diagnose(quarter, !isWhole && sql`d.enrollee_token IN (SELECT enrollee_token FROM ${requests})`);
      await this.database.run(sql`DELETE FROM ${requests}`);
    });
  }

  store(changes: Diagnosed[]): Promise<void> {
    return this.causes.store(changes);
  }

  private async diagnose(quarter: Quarter, among: Sql | false): Promise<void> {
    const reference = (await this.dossiers.referenceFor(quarter)).data;
    const waiting = allOf(sql`d.state = ANY(${OFFICE_OWES})`, among);
    for await (const dossiers of this.dossiers.all(Caller.SCHEDULE, quarter, waiting)) {
      const changes = await this.threads.run<typeof diagnose>(
        require.resolve('#dist/libs/features/proposals/src/causes/diagnose.thread'),
        { keys: this.keyring.portable, reference, dossiers },
      );
      // Each batch commits by itself, so that no run or answer waits long for the lock.
      await this.database.outsideTransaction(() => this.store(changes));
    }
  }
}
