import { ReferenceService } from '@cler/directory';
import { Keyring, type Sealed } from '@cler/encryption';
import type { Cents, Day, EnrollmentRecord, Quarter } from '@cler/fehb';
import { Database, sql, type Sql } from '@cler/platform';
import { possibleIdsOf, PremiumSearch, type IndexedPremium, type PremiumId } from '@cler/record-index';
import { Injectable } from '@nestjs/common';
import { PAY_PERIOD_FILES } from './pay-period-file.queries';
import { PeriodReferences } from './period-references';

const BLOCKS_AT_ONCE = 500;

interface IndexedFile {
  id: number;
  officeId: string;
  quarter: Quarter;
  periodEnd: Day;
  blocks: number;
}

interface Hit {
  person: number;
  file: IndexedFile;
  premium: number;
}

/** A record of a pay-period file in force. */
export interface PremiumRecord {
  transmissionId: number;
  officeId: string;
  /** The one in which its period ends. */
  quarter: Quarter;
  periodStart: Day;
  periodEnd: Day;
  enrollmentCode: string;
  /** The owner of its code. */
  carrierId: string | null;
  amount: Cents;
  rejected: boolean;
}

/**
 * Finds what pay-period files pay for people, from the moment a file is accepted. It applies no scope. A call reads
 * each block at most once, so ask for many people in one call.
 */
@Injectable()
export class PremiumLookupService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly references: ReferenceService,
  ) {}

  /**
   * For each person, by period, a record for each of their ids that it has.
   * @param among a condition on `PAY_PERIOD_FILES`, as `f`
   */
  async find<Person>(
    people: readonly Person[],
    idsOf: (person: Person) => PremiumId[],
    among: Sql,
  ): Promise<PremiumRecord[][]> {
    if (people.length === 0) return [];
    const files = await this.database.rows<IndexedFile>(sql`
      SELECT f.id, office_id, quarter, period_end, blocks FROM ${PAY_PERIOD_FILES} f JOIN premium_index ON transmission_id = f.id
      WHERE ${among}`);
    const found = people.map((): PremiumRecord[] => []);
    if (files.length === 0) return found;
    const ids = people.flatMap((each, person) => idsOf(each).map((id) => ({ ...id, person })));
    const hits = await this.hitsIn(files, new PremiumSearch(ids));
    hits.sort((a, b) => a.file.periodEnd.localeCompare(b.file.periodEnd) || a.file.id - b.file.id);
    const premiums = await this.premiumsOf([...new Set(hits.map(({ file }) => file.id))]);
    const references = new PeriodReferences(this.references);
    for (const { person, file, premium } of hits) {
      const [enrollmentCode, amount, rejected] = premiums.get(file.id)?.[premium] ?? [];
      // The file was replaced meanwhile.
      if (enrollmentCode === undefined || amount === undefined || rejected === undefined) continue;
      const { id: transmissionId, officeId, quarter, periodEnd } = file;
      const { period, reference } = await references.of(officeId, periodEnd);
      found[person]?.push({
        ...{ transmissionId, officeId, quarter, periodEnd, enrollmentCode, amount, rejected },
        periodStart: period.start,
        carrierId: reference.ownerOf(enrollmentCode)?.id ?? null,
      });
    }
    return found;
  }

  /** For each enrollee, what may be their records in the periods that end after their as-of date. */
  async after(
    enrollees: readonly { asOf: Day; officeId: string | null; records: EnrollmentRecord[] }[],
  ): Promise<PremiumRecord[][]> {
    const earliest = enrollees.reduce((day, { asOf }) => (asOf < day ? asOf : day), '9999-12-31');
    const found = await this.find(
      enrollees,
      ({ officeId, records }) =>
        records.flatMap((record) =>
          [...new Set([officeId ?? '', record.payrollOffice])].flatMap((office) => possibleIdsOf(record, office)),
        ),
      sql`f.period_end > ${earliest}`,
    );
    return enrollees.map(({ asOf }, index) => found[index]?.filter(({ periodEnd }) => periodEnd > asOf) ?? []);
  }

  private async hitsIn(files: IndexedFile[], search: PremiumSearch<PremiumId & { person: number }>): Promise<Hit[]> {
    const wanted = files.flatMap((file) =>
      search.blocksIn(file.officeId, file.blocks).map((number) => ({ file, number })),
    );
    const hits: Hit[] = [];
    for (let from = 0; from < wanted.length; from += BLOCKS_AT_ONCE) {
      const some = wanted.slice(from, from + BLOCKS_AT_ONCE);
      const blocks = await this.database.rows<{ place: number; sealedEntries: Buffer }>(sql`
        SELECT place, sealed_entries
        FROM unnest(${some.map(({ file }) => file.id)}::integer[], ${some.map(({ number }) => number)}::integer[])
          WITH ORDINALITY wanted (transmission_id, number, place)
        JOIN premium_block USING (transmission_id, number)`);
      for (const { place, sealedEntries } of blocks) {
        const { file, number = 0 } = some[place - 1] ?? {};
        if (!file) continue;
        for (const { id, premium } of search.find(file, number, this.keyring.unseal(sealedEntries)))
          hits.push({ person: id.person, file, premium });
      }
    }
    return hits;
  }

  private async premiumsOf(files: number[]): Promise<Map<number, IndexedPremium[]>> {
    const rows = await this.database.rows<{ id: number; sealedPremiums: Sealed<IndexedPremium[]> }>(
      sql`SELECT transmission_id AS id, sealed_premiums FROM premium_index WHERE transmission_id = ANY(${files})`,
    );
    return new Map(rows.map(({ id, sealedPremiums }) => [id, this.keyring.unsealJson(sealedPremiums)]));
  }
}
