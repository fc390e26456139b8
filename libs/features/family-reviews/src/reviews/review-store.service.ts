import type { Caller } from '@cler/access';
import { Keyring } from '@cler/encryption';
import { Refusal, type Day } from '@cler/fehb';
import { Clock, Database, sql, type Sql } from '@cler/platform';
import { moveStatement, TransitionService, type Actor } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { DUE_ON, inSightOf } from '../family.queries';
import type { MemberDetail } from '../findings/family-detail';
import { REVIEWS_LOCK, type FamilyReview } from './family-review.entity';
import { REVIEW_EFFECTS, type ReviewValues } from './review-effects';
import { REVIEW_TRANSITIONS, type ReviewMove } from './review-transitions';
import { HAS_UNCHECKED_FILES, IS_CURED_BY_OTHER_REMOVALS } from './review.queries';

export const CLER: Actor = { name: 'CLER', org: null };

export interface OpenedReview extends FamilyReview {
  detail: MemberDetail;
  dueOn: Day | null;
  hasUncheckedFiles: boolean;
  isCuredByOtherRemovals: boolean;
}

export const subjectNameOf = (id: number): string => `family review ${id}`;

/** Opens reviews, and carries out the rows of their transition table. Apart from what a check finds, they change only here. */
@Injectable()
export class ReviewStoreService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly transitions: TransitionService,
    private readonly clock: Clock,
  ) {}

  async open(caller: Caller, id: number): Promise<OpenedReview> {
    const review = await this.database.row<OpenedReview>(sql`
      SELECT d.*, ${DUE_ON} AS due_on, ${HAS_UNCHECKED_FILES} AS has_unchecked_files,
        ${IS_CURED_BY_OTHER_REMOVALS} AS is_cured_by_other_removals
      FROM family_review d WHERE id = ${id} AND ${inSightOf(caller)}`);
    if (!review) throw new Refusal('not-found', 'There is no such review that you may see.');
    return { ...review, detail: this.keyring.unsealJson(review.sealedDetail) };
  }

  /** Whether the member's latest verification undid a removal that the carrier had. */
  async wasReinstated({ id, reinstateFrom }: FamilyReview): Promise<boolean> {
    const latest = await this.database.column<ReviewMove>(sql`
      SELECT move FROM family_review_move WHERE family_review_id = ${id} AND move IN ('verify', 'reverse', 'send-reinstatement')
      ORDER BY id DESC LIMIT 1`);
    return reinstateFrom !== null || latest.includes('send-reinstatement');
  }

  /** Moves the reviews `d` that fit and whose state allows it, and gives their ids. It does not ask whether the actor may. */
  apply(move: ReviewMove, actor: Actor, fits: Sql, values: ReviewValues = {}): Promise<number[]> {
    const { from, to, effects } = REVIEW_TRANSITIONS[move];
    const today = this.clock.today();
    return this.database.transaction(async () => {
      await this.database.lock(REVIEWS_LOCK);
      const ids = await this.database.column<number>(
        sql`SELECT d.id FROM family_review d WHERE d.quarter IS NULL AND d.state = ANY(${from}) AND (${fits})`,
      );
      if (ids.length === 0) return ids;
      await this.database.run(
        moveStatement({
          ...{ table: 'family_review', move, actor, at: this.clock.now() },
          chosen: sql`d.id = ANY(${ids})`,
          toState: sql`coalesce(${to ?? null}, d.state)`,
          assignments: effects.map((effect) => REVIEW_EFFECTS[effect]({ ...values, today })),
          sealedNote: sql`${this.transitions.sealNote(values.note)}::bytea`,
        }),
      );
      return ids;
    });
  }
}
