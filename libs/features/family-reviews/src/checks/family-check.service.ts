import { ContactService, ReferenceService } from '@cler/directory';
import { FileStore } from '@cler/encryption';
import { Clock, Database, describeError, Outbox, sql, Threads } from '@cler/platform';
import { ALL_RUNS, filesOfRun } from '@cler/reconciliation';
import { CARRIER_FILES, MemberFileService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { FamilyFindingService } from '../findings/family-finding.service';
import { ReviewUpdateService } from '../reviews/review-update.service';
import type { work } from './check.thread';
import { FamilyCarrier, FamilyCheck } from './family-check.entity';

/** Seconds from the start of each attempt to the next. The last is repeated. */
const RETRY_DELAYS = [5, 15, 60, 300, 3600];
const ATTEMPTS_BEFORE_ALERT = 3;

/** A run does not wait for the tables that came before it, so its check does. */
const DUE = sql`
  SELECT r.id AS run_id, r.quarter FROM ${ALL_RUNS} r
  WHERE r.published
    AND NOT EXISTS (SELECT FROM family_check WHERE run_id = r.id AND (checked_at IS NOT NULL OR retry_at > now()))
    AND EXISTS (SELECT FROM ${CARRIER_FILES} f WHERE f.quarter = r.quarter AND has_members)
    AND NOT EXISTS (
      SELECT FROM ${CARRIER_FILES} f WHERE f.quarter = r.quarter AND content = 'family'
        AND status IN ('received', 'processing') AND f.id <= r.after_transmission_id)`;

type Attempt = Pick<FamilyCheck, 'runId' | 'quarter' | 'attempts'>;

/** Checks the family members after each run. It is a job of its own, so that its failure holds up no discrepancy. */
@Injectable()
export class FamilyCheckService {
  constructor(
    private readonly database: Database,
    private readonly store: FileStore,
    private readonly threads: Threads,
    private readonly references: ReferenceService,
    private readonly members: MemberFileService,
    private readonly findings: FamilyFindingService,
    private readonly reviews: ReviewUpdateService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** The runs whose check is due. */
  waiting(): Promise<number[]> {
    return this.database.column(sql`${DUE} ORDER BY r.quarter`);
  }

  /** The findings, the reviews and their mail commit together. */
  async check(runId: number): Promise<void> {
    await this.database.transaction(async () => {
      const attempt = (await this.database.tryLock('family check')) && (await this.beginAttempt(runId));
      if (!attempt) return;
      await this.carryOut(attempt).catch(async (error: unknown) => {
        await this.database.outsideTransaction(() => this.alert(attempt, error));
        throw error;
      });
    });
  }

  /** Counts the attempt at once, so that a check which kills its worker is put off too. */
  private beginAttempt(runId: number): Promise<Attempt | undefined> {
    const begin = sql`
      INSERT INTO family_check AS c (run_id, quarter) ${DUE} AND r.id = ${runId}
      ON CONFLICT (run_id) DO UPDATE SET attempts = c.attempts + 1,
        retry_at = now() + (${RETRY_DELAYS}::integer[])[least(c.attempts, ${RETRY_DELAYS.length})] * interval '1 second'
      RETURNING run_id, quarter, attempts`;
    return this.database.outsideTransaction(() => this.database.row<Attempt>(begin));
  }

  private async carryOut({ runId, quarter }: Attempt): Promise<void> {
    const files = await this.members.filesWith(quarter, filesOfRun(runId));
    const { data: reference } = await this.references.load(quarter);
    await this.findings.begin();
    const { carriers, sought } = await this.threads.run<typeof work>(
      require.resolve('#dist/libs/features/family-reviews/src/checks/check.thread'),
      { store: this.store.access, quarter, reference, files },
      (rows) => this.findings.add(rows),
      (transmissionId) => this.members.blocksOf([transmissionId]),
    );
    await this.findings.findPayers(quarter, sought);
    await this.findings.replace(quarter);

    const totals = this.database.repository(FamilyCarrier);
    const { affected: checkedBefore } = await totals.delete({ quarter });
    await totals.insert(carriers.map(({ carrier, members, ...rest }) => ({ quarter, carrierId: carrier, ...rest })));
    await this.reviews.bringUpToDate({ runId, quarter, isFirst: !checkedBefore });
    await this.database
      .repository(FamilyCheck)
      .update({ runId }, { transmissionIds: files.map(({ id }) => id), checkedAt: this.clock.now() });
  }

  private async alert({ runId, quarter, attempts }: Attempt, error: unknown): Promise<void> {
    if (attempts < ATTEMPTS_BEFORE_ALERT) return;
    await this.outbox.post({
      dedupeKey: `family-check-failed/${runId}`,
      notice: 'alert',
      to: await this.contacts.staffEmails('admin'),
      letter: {
        subject: `The family members of ${quarter} cannot be checked`,
        paragraphs: ['Remove the cause. CLER goes on trying, and the discrepancies are not affected.'],
        facts: [['Last error', describeError(error)]],
      },
    });
  }
}
