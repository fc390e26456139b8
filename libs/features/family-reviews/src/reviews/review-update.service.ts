import { AttachmentService } from '@cler/attachments';
import { submittersIn } from '@cler/directory';
import { addQuarters, type Quarter } from '@cler/fehb';
import { Clock, Database, sql, type Sql } from '@cler/platform';
import { CARRIER_FILES } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { FOUND } from '../findings/family-finding.service';
import { ReviewNoticeService } from '../notices/review-notice.service';
import { REVIEWS_LOCK } from './family-review.entity';
import { ReviewStoreService, subjectNameOf } from './review-store.service';
import type { ReviewMove } from './review-transitions';

/** A settled review is kept at hand for this long, in case its error comes back. */
const QUARTERS_AT_HAND = 4;

const FROM_THE_CHECK = sql`office_id, poi, codes, facts_token, ssn_token, enrollee_at, member_at, sealed_detail`;

interface Check {
  runId: number;
  quarter: Quarter;
  isFirst: boolean;
}

/** Turns a check's errors into reviews, keeping what people have done on those that were there before. */
@Injectable()
export class ReviewUpdateService {
  constructor(
    private readonly database: Database,
    private readonly reviews: ReviewStoreService,
    private readonly attachments: AttachmentService,
    private readonly notices: ReviewNoticeService,
    private readonly clock: Clock,
  ) {}

  /** Call it in the transaction that stored the findings. */
  async bringUpToDate(check: Check): Promise<void> {
    const { runId, quarter } = check;
    await this.database.lock(REVIEWS_LOCK);
    await this.gather(quarter);
    const apply = (move: ReviewMove, fits: Sql): Promise<number[]> =>
      this.reviews.apply(move, { name: `reconciliation ${runId}`, org: null }, fits);
    const [changed, unchanged] = [
      sql`d.id IN (SELECT id FROM known WHERE changed)`,
      sql`d.id IN (SELECT id FROM known WHERE NOT changed)`,
    ];
    const isUnsent = sql`d.removal_sent_on IS NULL`;

    // A rerun after a faulty file must not cost the time for proof that has run already.
    await apply(
      'resume',
      sql`${unchanged} AND ${isUnsent} AND d.proof_asked_on IS NOT NULL AND d.found_in >= ${addQuarters(quarter, -1)}`,
    );
    const foundAgain = await apply('find-again', sql`d.id IN (SELECT id FROM known WHERE is_found)`);
    const reopened = await apply('find-changed', sql`${changed} AND ${isUnsent}`);
    await apply('find-changed-after-removal', changed);
    const isLost = sql`d.id IN (SELECT id FROM known WHERE NOT is_found) AND ${isUnsent}`;
    const dropped = await apply('clear', sql`${isLost} AND d.state <> 'open'`);
    await apply('clear', isLost);

    await this.updateKnown(check);
    const opened = await this.addNew(check);
    await this.setAsideSettled(quarter);
    await this.notices.tellOfCheck(check, { opened: [...opened, ...foundAgain], reopened, dropped });
  }

  /** Fills the temporary tables `error`, with the check's errors, and `known`, with the reviews that it can speak of. */
  private async gather(quarter: Quarter): Promise<void> {
    const checked = sql`SELECT carrier_id FROM family_carrier WHERE quarter = ${quarter} AND not_checked IS NULL`;
    // An earlier quarter may be run again after a later one.
    const current = sql`${checked} EXCEPT SELECT carrier_id FROM family_carrier WHERE quarter > ${quarter} AND not_checked IS NULL`;
    const withFile = sql`SELECT carrier_id FROM ${CARRIER_FILES} f WHERE quarter = ${quarter} AND content = 'enrollment' AND status = 'accepted'`;
    const expectedBut = (carriers: Sql): Sql =>
      sql`ARRAY(SELECT id FROM ${submittersIn(quarter)} s WHERE side = 'carrier' AND expected EXCEPT ${carriers})`;
    await this.database.run(sql`
      CREATE TEMPORARY TABLE error ON COMMIT DROP AS
      SELECT DISTINCT ON (member_token) * FROM ${FOUND} f
      WHERE member_token IS NOT NULL AND carrier_id IN (${current}) ORDER BY member_token, household`);
    await this.database.run(sql`ANALYZE error (member_token)`);
    // The other carrier's missing file must not look like the end of a 185.
    await this.database.run(sql`
      CREATE TEMPORARY TABLE known ON COMMIT DROP AS
      SELECT d.id, e.member_token IS NOT NULL AS is_found, e.facts_token <> d.facts_token AS changed
      FROM family_review d LEFT JOIN error e USING (member_token)
      WHERE d.quarter IS NULL AND d.carrier_id IN (${current})
        AND NOT (d.enrollee_at && ${expectedBut(withFile)} OR d.member_at && ${expectedBut(checked)})`);
    await this.database.run(sql`ANALYZE known`);
  }

  private async updateKnown({ runId, quarter }: Check): Promise<void> {
    await this.database.run(
      sql`UPDATE family_review d SET found = FALSE FROM known k WHERE k.id = d.id AND found AND NOT is_found`,
    );
    await this.database.run(sql`
      UPDATE family_review d SET found = TRUE, found_in = ${quarter}, run_id = ${runId}, version = version + changed::integer,
        (${FROM_THE_CHECK}) = (SELECT ${FROM_THE_CHECK} FROM (SELECT e.*) latest)
      FROM known k, error e WHERE k.id = d.id AND e.member_token = d.member_token`);
  }

  private addNew({ runId, quarter }: Check): Promise<number[]> {
    return this.database.column(sql`
      INSERT INTO family_review (found_in, run_id, opened_on, carrier_id, enrollee_token, member_token, ${FROM_THE_CHECK})
      SELECT ${quarter}, ${runId}, ${this.clock.today()}, carrier_id, enrollee_token, member_token, ${FROM_THE_CHECK}
      FROM error e WHERE NOT EXISTS (SELECT FROM family_review WHERE quarter IS NULL AND member_token = e.member_token)
      ORDER BY household RETURNING id`);
  }

  private async setAsideSettled(quarter: Quarter): Promise<void> {
    const ids = await this.database.column<number>(sql`
      UPDATE family_review SET quarter = ${quarter}
      WHERE quarter IS NULL AND NOT found AND state IN ('verified', 'closed') AND reinstate_from IS NULL
        AND found_in < ${addQuarters(quarter, -QUARTERS_AT_HAND)}
      RETURNING id`);
    await this.attachments.archiveWith(quarter, ids.map(subjectNameOf));
  }
}
