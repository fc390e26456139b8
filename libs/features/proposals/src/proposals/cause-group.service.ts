import type { Caller } from '@cler/access';
import { proposesTermination, type Cause } from '@cler/causes';
import type { Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { discrepanciesFitting, OFFICE_OWES, seesCause } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { CAUSE_LIST } from '../causes/cause.dto';
import { DiagnosisRequestService } from '../causes/diagnosis-request.service';
import type { GroupFilter, Groups } from './proposal.dto';

interface Part {
  cause: Cause | null;
  reason: number | null;
  action: number | null;
  /** Of those with a 160. */
  unpaired: number;
  count: number;
  atStake: number;
}

/** The worklist by cause. */
@Injectable()
export class CauseGroupService {
  constructor(
    private readonly database: Database,
    private readonly requests: DiagnosisRequestService,
  ) {}

  async of(caller: Caller, quarter: Quarter, filter: GroupFilter): Promise<Groups> {
    // Asked first, so that figures are never called up to date that were counted before they were.
    const upToDate = await this.requests.isUpToDate(quarter);
    const parts = await this.database.rows<Part>(sql`
      SELECT cause, proposed_reason AS reason, proposed_action AS action, count(*), sum(at_stake) AS at_stake,
        count(*) FILTER (WHERE 160 = ANY(codes)) AS unpaired
      FROM ${discrepanciesFitting(caller, { ...filter, quarter, state: [...OFFICE_OWES] })} d WHERE ${seesCause(caller)}
      GROUP BY 1, 2, 3 ORDER BY count DESC, 2, 3`);
    const partsOf = (cause: Cause | null): Part[] => parts.filter((part) => part.cause === cause);
    const groups = CAUSE_LIST.map((named) => ({ ...named, ...figuresOf(partsOf(named.cause)) }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.count - a.count);
    return { quarter, upToDate, groups, unexplained: figuresOf(partsOf(null)) };
  }
}

function figuresOf(parts: Part[]): Omit<Groups['groups'][number], 'cause' | 'title'> {
  const sum = (some: Part[], figure: 'count' | 'atStake' | 'unpaired'): number =>
    some.reduce((total, part) => total + part[figure], 0);
  const proposals = parts.flatMap(({ reason, action, ...rest }) =>
    reason && action ? { ...rest, reason, action } : [],
  );
  const terminating = proposals.filter((proposal) => proposesTermination([160], proposal));
  const terminations = sum(terminating, 'unpaired');
  return {
    count: sum(parts, 'count'),
    atStake: sum(parts, 'atStake'),
    proposals,
    terminations,
    acceptable: sum(proposals, 'count') - terminations,
  };
}
