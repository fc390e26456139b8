import { CAUSE_TITLES, explainGap } from '@cler/causes';
import type { Day } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { PersonnelActionService } from '@cler/proposals';
import { Injectable } from '@nestjs/common';
import type { GapCause } from './balance.dto';
import type { PremiumBalance, PremiumDifference } from './balance.entity';

export type ExplainedDifference = PremiumDifference & { cause: GapCause | null };

/** Reads differences with what today's personnel actions say of them. It applies no scope. */
@Injectable()
export class GapCauseService {
  constructor(
    private readonly database: Database,
    private readonly actions: PersonnelActionService,
  ) {}

  /** For each balance, oldest first. */
  async differencesOf(balances: PremiumBalance[]): Promise<ExplainedDifference[][]> {
    const differences = await this.database.rows<PremiumDifference>(sql`
      SELECT * FROM premium_difference WHERE balance_id = ANY(${balances.map(({ id }) => id)}) AND kind <> 'unchecked' ORDER BY period_end`);
    const actions = await this.actions.ofEnrollees(balances.map(({ enrolleeToken }) => enrolleeToken));
    return balances.map(({ id, officeId }, index) => {
      const causeOf = (start: Day, end: Day): GapCause | null => {
        const found = explainGap(actions[index] ?? [], officeId, { start, end });
        return found && { ...found, title: CAUSE_TITLES[found.cause] };
      };
      return differences
        .filter(({ balanceId }) => balanceId === id)
        .map((each) => {
          const isShort = each.kind !== 'paid-elsewhere' && each.paid < each.expected;
          return { ...each, cause: isShort ? causeOf(each.periodStart, each.periodEnd) : null };
        });
    });
  }
}
