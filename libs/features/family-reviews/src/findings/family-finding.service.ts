import type { Quarter } from '@cler/fehb';
import { Database, sql, trusted } from '@cler/platform';
import type { Match } from '@cler/record-index';
import { RecordLookupService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { FOUND_COLUMNS, type SoughtEnrollee } from './found-rows';

const SOUGHT_AT_ONCE = 20_000;

/** The findings of the check that this transaction is storing, each with its enrollee's office and POI. */
export const FOUND = sql`(
  SELECT f.carrier_id, coalesce(p.office_id, f.office_id) AS office_id, p.poi, codes, enrollment_code, enrollee_token,
    sealed_detail, member_token, facts_token, ssn_token, household,
    string_to_array(enrollee_at, ',') AS enrollee_at, string_to_array(member_at, ',') AS member_at
  FROM found f LEFT JOIN payer p USING (household))`;

/** Stores a check's findings. Call its methods in their order, in one transaction. */
@Injectable()
export class FamilyFindingService {
  constructor(
    private readonly database: Database,
    private readonly lookup: RecordLookupService,
  ) {}

  async begin(): Promise<void> {
    await this.database.run(sql`CREATE TEMPORARY TABLE found (${trusted(FOUND_COLUMNS)}) ON COMMIT DROP`);
    await this.database.run(
      sql`CREATE TEMPORARY TABLE payer (household integer, office_id text, poi text) ON COMMIT DROP`,
    );
  }

  add(rows: Uint8Array): Promise<void> {
    return this.database.copyIn('COPY found FROM STDIN (FORMAT binary)', [rows]);
  }

  /** A carrier's record has no POI, and may name the wrong office. The payroll record tells both. */
  async findPayers(quarter: Quarter, sought: SoughtEnrollee[]): Promise<void> {
    // The index is sorted by id, so each batch then reads only its own part of it.
    sought.sort((a, b) => (a.id < b.id ? -1 : Number(a.id > b.id)));
    for (let from = 0; from < sought.length; from += SOUGHT_AT_ONCE) {
      const some = sought.slice(from, from + SOUGHT_AT_ONCE);
      const matches = await this.lookup.find(
        [quarter],
        some.map(({ id, isSsn }) => (isSsn ? { ssn: id } : { payrollId: id })),
      );
      const payers = some.map((enrollee, index) => payerOf(enrollee, matches[index] ?? []));
      await this.database.run(sql`
        INSERT INTO payer SELECT * FROM unnest(
          ${some.map(({ household }) => household)}::integer[],
          ${payers.map((payer) => payer?.submitterId ?? null)}::text[],
          ${payers.map((payer) => (payer?.poi ? payer.poi : null))}::text[])`);
    }
  }

  async replace(quarter: Quarter): Promise<void> {
    await this.database.run(sql`ANALYZE found (household, member_token), payer (household)`);
    await this.database.run(sql`DELETE FROM family_finding WHERE quarter = ${quarter}`);
    await this.database.run(sql`
      INSERT INTO family_finding (quarter, carrier_id, office_id, poi, codes, enrollment_code, enrollee_token, sealed_detail)
      SELECT ${quarter}, carrier_id, office_id, poi, codes, enrollment_code, enrollee_token, sealed_detail FROM ${FOUND} f`);
  }
}

/** A payroll id is unique only within its office. */
function payerOf({ isSsn, officeId }: SoughtEnrollee, matches: Match[]): Match | undefined {
  const records = matches.filter(({ side, field }) => side === 'payroll' && field !== 'annuitantSsn');
  const named = records.find(({ submitterId }) => submitterId === officeId);
  return named ?? (isSsn && records.length === 1 ? records[0] : undefined);
}
