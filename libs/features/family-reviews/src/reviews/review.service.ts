import { AuditService, type Caller } from '@cler/access';
import { SubmitterService } from '@cler/directory';
import { Keyring } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import { allOf, Clock, Database, fetchPage, sql, type Page } from '@cler/platform';
import { fieldsFor, identifierOf, NO_OFFICE, PseudoSsnService, type PastMove } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { DUE_ON, familyCarriersIn, inSightOf } from '../family.queries';
import { enrolleeOf } from '../findings/family-detail';
import { HouseholdService } from '../households/household.service';
import { nameOf, viewOfMember } from '../households/member-view';
import { deadlinesOf, holdOn, refusalOf } from './review-conditions';
import { ReviewStoreService, subjectNameOf, type OpenedReview } from './review-store.service';
import {
  REVIEW_MOVES,
  REVIEW_STATES,
  REVIEW_TRANSITIONS,
  UNSETTLED,
  type ReviewMove,
  type ReviewState,
} from './review-transitions';
import type { ReviewCounts, ReviewFilter, ReviewSummary, ReviewView } from './review.dto';

/** Shows reviews. */
@Injectable()
export class ReviewService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly reviews: ReviewStoreService,
    private readonly households: HouseholdService,
    private readonly submitters: SubmitterService,
    private readonly pseudoSsns: PseudoSsnService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  /** An answer that waits to be judged, or else the nearest deadline, comes first. */
  async list(caller: Caller, filter: ReviewFilter): Promise<Page<ReviewSummary>> {
    const { state, code, office, carrier } = filter;
    const fits = allOf(
      inSightOf(caller),
      state && sql`d.state = ANY(${state === 'unsettled' ? UNSETTLED : [state]})`,
      code && sql`${code} = ANY(d.codes)`,
      office && (office === NO_OFFICE ? sql`d.office_id IS NULL` : sql`d.office_id = ${office}`),
      carrier && sql`d.carrier_id = ${carrier}`,
    );
    const { total, items } = await fetchPage<OpenedReview>(
      this.database,
      sql`SELECT d.*, ${DUE_ON} AS due_on FROM family_review d WHERE ${fits}`,
      sql`coalesce(${DUE_ON}, CASE WHEN d.state = 'proof-requested' THEN d.proof_received_on END), d.id`,
      filter,
    );
    await this.audit.record(caller, 'family-review.list', 'family reviews', filter);
    return { total, items: items.map((row) => this.summaryOf(row, false)) };
  }

  async counts(caller: Caller, quarter: Quarter): Promise<ReviewCounts> {
    const counts = await this.database.rows<{ state: ReviewState; count: number }>(
      sql`SELECT state, count(*) FROM family_review d WHERE ${inSightOf(caller)} GROUP BY state`,
    );
    const byState = REVIEW_STATES.map((wanted) => [wanted, counts.find(({ state }) => state === wanted)?.count ?? 0]);
    return {
      byState: Object.fromEntries(byState) as ReviewCounts['byState'],
      notChecked: await this.database.rows(sql`
        SELECT carrier_id, not_checked AS why FROM ${familyCarriersIn(caller, quarter)} c WHERE not_checked IS NOT NULL ORDER BY 1`),
    };
  }

  async view(caller: Caller, id: number, reveal: boolean): Promise<ReviewView> {
    const review = await this.reviews.open(caller, id);
    const { detail, carrierId, officeId, foundIn } = review;
    const today = this.clock.today();
    const enrollee = enrolleeOf(detail);
    const partner = { pseudoSsn: (await this.pseudoSsns.lookUp([enrollee]))(enrollee) };
    const fields = fieldsFor(caller, enrollee, { reveal, partner });
    const others = detail.others.map(async ({ carrier, office }) => ({
      carrier: await this.submitters.get(carrier),
      office: office ? await this.submitters.get(office) : null,
    }));
    await this.audit.record(caller, reveal ? 'family-review.reveal' : 'family-review.view', subjectNameOf(id));
    return {
      ...review,
      ...this.summaryOf(review, reveal),
      enrolleeId: identifierOf(fields),
      enrollmentCode: fields.enrollmentCode,
      enrollmentType: detail.enrollmentType,
      household: await this.households.of(caller, { quarter: foundIn, carrierId, enrollee }, reveal),
      parties: await Promise.all([officeId ?? [], carrierId].flat().map((party) => this.submitters.get(party))),
      others: await Promise.all(others),
      deadlines: deadlinesOf(review, today),
      hold: holdOn(review),
      moves: caller.readOnly ? [] : REVIEW_MOVES.filter((move) => !refusalOf(caller, review, move, today)),
      removalBar:
        review.state === 'proof-requested'
          ? (refusalOf(caller, review, 'decide-removal', today)?.message ?? null)
          : null,
      history: await this.historyOf(id),
    };
  }

  private summaryOf(review: OpenedReview, reveal: boolean): ReviewSummary {
    const detail = this.keyring.unsealJson(review.sealedDetail);
    return { ...review, member: viewOfMember(detail.member, reveal), enrolleeName: nameOf(enrolleeOf(detail)) };
  }

  private async historyOf(id: number): Promise<ReviewView['history']> {
    const moves = await this.database.rows<Omit<PastMove, 'move'> & { move: ReviewMove }>(
      sql`SELECT * FROM family_review_move WHERE family_review_id = ${id} ORDER BY id`,
    );
    return moves.map(({ move, actor, at, sealedNote }) => ({
      ...{ title: REVIEW_TRANSITIONS[move].title, actor, at },
      note: sealedNote && this.keyring.unsealJson(sealedNote),
    }));
  }
}
