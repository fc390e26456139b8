import type { Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Clock, Database, sql, type Sql } from '@cler/platform';
import { DISCREPANCIES_LOCK, Discrepancies, JOINING, TRANSITIONS, type OpenedDiscrepancy } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { Moves, only, soleOutcome, type Moved } from './moves';

export type Verdict = 'confirmed' | 'dismissed';

/** An office's word on a suggested counterpart, which later runs and quarters remember. */
@Injectable()
export class Suggestions {
  constructor(
    private readonly database: Database,
    private readonly discrepancies: Discrepancies,
    private readonly moves: Moves,
    private readonly clock: Clock,
  ) {}

  /** Returns the discrepancy that goes on: after a confirmation, the 160 holds both records. */
  decide(caller: Caller, id: number, verdict: Verdict, version?: number): Promise<Moved> {
    return this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      const discrepancy = await this.discrepancies.open(caller, id);
      const move = verdict === 'confirmed' ? 'confirm-suggestion' : 'dismiss-suggestion';
      const moved = soleOutcome(
        await this.moves.make(caller, only(id, version), { move, set: () => sql`suggestion = ${verdict}` }),
      );
      if (verdict === 'confirmed' && !canConfirm(caller, discrepancy)) {
        throw new Refusal(
          'forbidden',
          "The suggested record is another office's, so you cannot check it. Contact that office.",
        );
      }
      await this.remember(discrepancy, verdict);
      await this.database.run(
        sql`UPDATE discrepancy d SET suggestion = ${verdict} WHERE ${counterpartOf(discrepancy)} AND counterpart_token = ${discrepancy.enrolleeToken}`,
      );
      return (verdict === 'confirmed' ? await this.join(caller, discrepancy) : undefined) ?? moved;
    });
  }

  private async remember(
    { detail, enrolleeToken, counterpartToken, officeId }: OpenedDiscrepancy,
    verdict: Verdict,
  ): Promise<void> {
    const [payroll, carrier] = detail.carrier ? [counterpartToken, enrolleeToken] : [enrolleeToken, counterpartToken];
    await this.database.run(sql`
      INSERT INTO enrollee_link (payroll_token, carrier_token, office_id, verdict) VALUES (${payroll}, ${carrier}, ${officeId}, ${verdict})
      ON CONFLICT (payroll_token, carrier_token, office_id) DO UPDATE SET verdict = excluded.verdict`);
  }

  /** A counterpart that was rejected, or not compared, has no discrepancy to join. */
  private async join(caller: Caller, discrepancy: OpenedDiscrepancy): Promise<Moved | undefined> {
    const otherId = await this.database.value<number | null>(
      sql`SELECT min(id) FROM discrepancy d WHERE ${counterpartOf(discrepancy)}`,
    );
    if (!otherId) return undefined;
    const [kept, absorbed] = discrepancy.detail.carrier ? [discrepancy.id, otherId] : [otherId, discrepancy.id];
    const { from, to } = TRANSITIONS.join;
    await this.database.run(sql`
      INSERT INTO discrepancy_move (discrepancy_id, move, from_state, to_state, actor, org, at)
      SELECT id, 'join', state, CASE WHEN id = ${absorbed} THEN ${to} ELSE state END, ${caller.name}, ${caller.org}, ${this.clock.now()}
      FROM discrepancy WHERE id IN (${kept}, ${absorbed}) AND state = ANY(${from})`);
    await this.database.run(sql`
      UPDATE discrepancy SET state_before_clearing = state, state = ${to}, found = FALSE, version = version + 1 WHERE id = ${absorbed}`);
    return this.database.row(sql`
      UPDATE discrepancy d SET ${JOINING}, version = d.version + 1 FROM discrepancy p WHERE d.id = ${kept} AND p.id = ${absorbed}
      RETURNING d.id, d.state, d.version`);
  }
}

/** Only someone who can see both records can say that they are one person. */
export function canConfirm(caller: Caller, { detail }: OpenedDiscrepancy): boolean {
  return caller.sees(...(detail.suggestion?.seenBy ?? []));
}

/** The same office's discrepancy, as `d`, on the suggested record. */
function counterpartOf({ quarter, officeId, counterpartToken, detail }: OpenedDiscrepancy): Sql {
  return sql`d.quarter = ${quarter} AND d.enrollee_token = ${counterpartToken} AND d.office_id = ${officeId} AND d.found
    AND d.joined_finding_id IS NULL AND ${detail.carrier ? 163 : 160} = ANY(d.codes)`;
}
