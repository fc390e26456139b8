import type { Caller } from '@cler/access';
import { Keyring, type Sealed } from '@cler/encryption';
import { Refusal, SIDES, type Quarter, type Side } from '@cler/fehb';
import { foldName } from '@cler/matching';
import { Database, pipelined, sql, unseen, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { FindingDetail } from '../findings/finding-detail';
import { FindingNameService } from '../findings/finding-name.service';
import { isLastFour, lastFoursOf } from '../findings/name-entries';
import { seesRecord, viewOfSide, type Viewers } from '../findings/record.dto';
import { PseudoSsnService } from '../pseudo-ssns/pseudo-ssn.service';
import { inSightOf } from './discrepancy-filter';
import { sealedDetailOf } from './discrepancy.queries';

const FEWEST_LETTERS = 2;
const FINDINGS_AT_ONCE = 1000;

type Candidate = Viewers & { id: number };

interface SealedDetails {
  own: Sealed<FindingDetail>;
  joined: Sealed<FindingDetail> | null;
}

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
    const ids = isLastFour(text.trim())
      ? await this.byLastFour(caller, quarter, text.trim())
      : await this.byName(caller, quarter, text);
    return sql`d.id = ANY(${ids})`;
  }

  private async byName(caller: Caller, quarter: Quarter, text: string): Promise<number[]> {
    const parts = text.split(/[\s,-]+/).map(foldName);
    const longest = parts.reduce((a, b) => (b.length > a.length ? b : a));
    if (longest.length < FEWEST_LETTERS || /\d/.test(text))
      throw new Refusal('invalid', `Type at least ${FEWEST_LETTERS} letters of a name, or an SSN's last four digits.`);

    const fittingSides = new Map<number, Side[]>();
    for (const entry of (await this.names.listOf(quarter)).holding(longest)) {
      const sides = SIDES.filter((side) => parts.every((part) => entry[side].includes(part)));
      if (sides.length > 0) fittingSides.set(entry.findingId, sides);
    }
    const ids: number[] = [];
    for await (const batch of this.showing<{ soughtId: number }>(caller, [...fittingSides.keys()], sql`sought_id`)) {
      for (const row of batch)
        if (fittingSides.get(row.soughtId)?.some((side) => seesRecord(caller, row, side))) ids.push(row.id);
    }
    return ids;
  }

  /** The few candidates are opened, because a carrier must not find anyone by the SSN behind a pseudo SSN. */
  private async byLastFour(caller: Caller, quarter: Quarter, digits: string): Promise<number[]> {
    const findingIds: number[] = [];
    for (const { findingId, lastFours } of (await this.names.listOf(quarter)).holding(digits))
      if (lastFours.includes(digits)) findingIds.push(findingId);
    const details = sql`${sealedDetailOf(sql`d.finding_id`)} AS own, ${sealedDetailOf(sql`d.joined_finding_id`)} AS joined`;
    const ids: number[] = [];
    for await (const batch of this.showing<SealedDetails>(caller, findingIds, details)) {
      const opened = batch.map((row) => ({ row, detail: this.detailOf(row) }));
      if (!caller.seesBehindPseudoSsns) await this.pseudoSsns.fillIn(opened.map(({ detail }) => detail));
      for (const { row, detail } of opened) {
        const shown = SIDES.flatMap((side) => viewOfSide(caller, row, detail, side, true)?.fields ?? []);
        if (shown.flatMap(lastFoursOf).includes(digits)) ids.push(row.id);
      }
    }
    return ids;
  }

  /** The discrepancies in the caller's sight that show these findings, with further columns of `d` or `sought_id`. */
  private async *showing<Columns>(
    caller: Caller,
    findingIds: number[],
    columns: Sql,
  ): AsyncGenerator<(Candidate & Columns)[]> {
    for (let from = 0; from < findingIds.length; from += FINDINGS_AT_ONCE) {
      yield await this.database.rows(pipelined`
        SELECT id, office_id, poi, carrier_id, other_office_id, other_carrier_id, ${columns}
        FROM unnest(${unseen(findingIds.slice(from, from + FINDINGS_AT_ONCE), 'bigint[]')}) sought_id, LATERAL (
          SELECT * FROM discrepancy WHERE finding_id = sought_id
          UNION ALL SELECT * FROM discrepancy WHERE joined_finding_id = sought_id OFFSET 0) d
        WHERE ${inSightOf(caller)}`);
    }
  }

  private detailOf({ own, joined }: SealedDetails): FindingDetail {
    const detail = this.keyring.unsealJson(own);
    return joined ? { ...detail, payroll: this.keyring.unsealJson(joined).payroll } : detail;
  }
}
