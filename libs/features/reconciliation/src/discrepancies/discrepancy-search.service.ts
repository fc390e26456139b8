import type { Caller } from '@cler/access';
import { Keyring, type Sealed } from '@cler/encryption';
import { Refusal, SIDES, type Quarter, type Side } from '@cler/fehb';
import { foldName } from '@cler/matching';
import { Database, joinSql, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { FindingDetail } from '../findings/finding-detail';
import { FindingNameService } from '../findings/finding-name.service';
import { isLastFour, lastFoursOf } from '../findings/name-entries';
import { viewOfSide, type Viewers } from '../findings/record.dto';
import { PseudoSsnService } from '../pseudo-ssns/pseudo-ssn.service';
import { PERSONNEL_OFFICE } from './answer-filter';
import { inSightOf } from './discrepancy-filter';
import { sealedDetailOf } from './discrepancy.queries';

const FEWEST_LETTERS = 2;

type Candidate = Viewers & { id: number; own: Sealed<FindingDetail>; joined: Sealed<FindingDetail> | null };

/** Finds discrepancies by what the database holds only sealed. Nothing that is hidden from the caller can match. */
@Injectable()
export class DiscrepancySearchService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly names: FindingNameService,
    private readonly pseudoSsns: PseudoSsnService,
  ) {}

  /** A condition on `d`. The text is the last four digits of an SSN, or parts of a name in any order. */
  async matching(caller: Caller, quarter: Quarter, text: string): Promise<Sql> {
    if (isLastFour(text.trim())) return this.byLastFour(caller, quarter, text.trim());
    const parts = text.split(/[\s,-]+/).map(foldName);
    const longest = parts.reduce((a, b) => (b.length > a.length ? b : a));
    if (longest.length < FEWEST_LETTERS || /\d/.test(text))
      throw new Refusal('invalid', `Type at least ${FEWEST_LETTERS} letters of a name, or an SSN's last four digits.`);

    const findingIds: Record<Side, number[]> = { payroll: [], carrier: [] };
    for (const entry of await this.names.holding(quarter, longest)) {
      for (const side of SIDES)
        if (parts.every((part) => entry[side].includes(part))) findingIds[side].push(entry.findingId);
    }
    const conditions = SIDES.map((side) => sql`(${hasFindingIn(findingIds[side])} AND ${seesSide(caller, side)})`);
    return sql`(${joinSql(conditions, ' OR ')})`;
  }

  /** The few candidates are opened, because a carrier must not find anyone by the SSN behind a pseudo SSN. */
  private async byLastFour(caller: Caller, quarter: Quarter, digits: string): Promise<Sql> {
    const findingIds: number[] = [];
    for (const { findingId, lastFours } of await this.names.holding(quarter, digits))
      if (lastFours.includes(digits)) findingIds.push(findingId);
    const candidates = this.database.batches<Candidate>(sql`
      SELECT id, office_id, poi, carrier_id, other_office_id, other_carrier_id,
        ${sealedDetailOf(sql`d.finding_id`)} AS own, ${sealedDetailOf(sql`d.joined_finding_id`)} AS joined
      FROM discrepancy d WHERE ${hasFindingIn(findingIds)} AND ${inSightOf(caller)}`);

    const ids: number[] = [];
    for await (const batch of candidates) {
      const opened = batch.map((row) => ({ row, detail: this.detailOf(row) }));
      if (!caller.seesBehindPseudoSsns) await this.pseudoSsns.fillIn(opened.map(({ detail }) => detail));
      for (const { row, detail } of opened) {
        const shown = SIDES.flatMap((side) => viewOfSide(caller, row, detail, side, true)?.fields ?? []);
        if (shown.flatMap(lastFoursOf).includes(digits)) ids.push(row.id);
      }
    }
    return sql`d.id = ANY(${ids})`;
  }

  private detailOf({ own, joined }: Candidate): FindingDetail {
    const detail = this.keyring.unsealJson(own);
    return joined ? { ...detail, payroll: this.keyring.unsealJson(joined).payroll } : detail;
  }
}

function hasFindingIn(ids: number[]): Sql {
  return sql`(d.finding_id = ANY(${ids}) OR d.joined_finding_id = ANY(${ids}))`;
}

/** `seesRecord` as a condition on `d`. */
function seesSide(caller: Caller, side: Side): Sql {
  return side === 'payroll'
    ? caller.scope({ payroll: [PERSONNEL_OFFICE], carrier: [sql`d.carrier_id`, sql`d.other_carrier_id`] })
    : caller.scope({ payroll: [PERSONNEL_OFFICE, sql`d.other_office_id`], carrier: [sql`d.carrier_id`] });
}
