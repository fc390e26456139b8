import type { Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import {
  DiscrepancyService,
  DiscrepancyStateService,
  EnrolleeLinkService,
  seesSuggestion,
  TransitionService,
  type OpenedDiscrepancy,
} from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { EndingReviewService } from '../endings/ending-review.service';
import { idsOf, MoveService, only, soleOutcome, type Moved } from '../moves/move.service';

const MOVE_OF = {
  confirmed: 'confirm-suggestion',
  dismissed: 'dismiss-suggestion',
  undecided: 'undo-verdict',
} as const;

/** An office's word on a suggested counterpart, which later runs and quarters remember. */
@Injectable()
export class SuggestionService {
  constructor(
    private readonly database: Database,
    private readonly discrepancies: DiscrepancyService,
    private readonly states: DiscrepancyStateService,
    private readonly moves: MoveService,
    private readonly transitions: TransitionService,
    private readonly links: EnrolleeLinkService,
    private readonly review: EndingReviewService,
  ) {}

  /** Returns the discrepancy that goes on: after a confirmation, the 160 holds both records. */
  decide(caller: Caller, id: number, verdict: keyof typeof MOVE_OF, version?: number): Promise<Moved> {
    const move = MOVE_OF[verdict];
    return this.database.transaction(async () => {
      let goesOn = id;
      const outcomes = await this.moves.make(caller, only(id, version), move, {}, async () => {
        const discrepancy = await this.discrepancies.open(caller, id);
        if (verdict === 'confirmed' && !canConfirm(caller, discrepancy)) {
          throw new Refusal(
            'forbidden',
            "The suggested record is another office's, so you cannot check it. Contact that office.",
          );
        }
        await this.transitions.apply(move, caller, [id], { verdict: verdict === 'undecided' ? 'offered' : verdict });
        if (verdict === 'undecided') {
          await this.review.ofDiscrepancies(await this.links.forget(caller, discrepancy));
          goesOn = await this.stillSeen(caller, discrepancy);
        } else {
          goesOn = await this.links.record(caller, discrepancy, verdict);
          await this.review.ofDiscrepancies([goesOn]);
        }
      });
      const moved = soleOutcome(outcomes);
      return goesOn === id ? moved : this.discrepancies.open(caller, goesOn);
    });
  }

  /** Once it is separated from its 163, a 160 has no POI. Someone who is limited to POIs goes on with the 163. */
  private async stillSeen(caller: Caller, { id, joinedFindingId }: OpenedDiscrepancy): Promise<number> {
    const seen = idsOf(await this.states.where(caller, sql`d.id = ${id} OR d.finding_id = ${joinedFindingId}`));
    return seen.includes(id) ? id : (seen[0] ?? id);
  }
}

/** Only someone who can see both records can say that they are one person. */
export function canConfirm(caller: Caller, discrepancy: OpenedDiscrepancy): boolean {
  return seesSuggestion(caller, discrepancy, discrepancy.detail);
}
