import type { Caller } from '@cler/access';
import { isUsableSsn, type EnrollmentRecord, type Quarter, type Side } from '@cler/fehb';
import { foldName } from '@cler/matching';
import {
  searchNames,
  type IndexedRecord,
  type Match,
  type NamedRecord,
  type NameSearch,
  type SoughtId,
} from '@cler/record-index';
import {
  distinctRecords,
  RecordIndexService,
  RecordLookupService,
  RecordService,
  seesIndexed,
} from '@cler/transmissions';
import { Injectable } from '@nestjs/common';

/** A record from which an enrollee's others are sought. */
export interface KnownRecord {
  side: Side;
  submitterId: string;
  record: EnrollmentRecord;
}

const nameOf = ({ lastName, firstName }: EnrollmentRecord): string => `${foldName(lastName)} ${foldName(firstName)}`;

export function newestFirst(records: IndexedRecord[]): IndexedRecord[] {
  return distinctRecords(records).sort((a, b) => b.quarter.localeCompare(a.quarter));
}

/** Says which stored records answer a search, and which are one enrollee's. */
@Injectable()
export class EnrolleeRecordsService {
  constructor(
    private readonly index: RecordIndexService,
    private readonly lookup: RecordLookupService,
    private readonly records: RecordService,
  ) {}

  /** In all quarters, and within the caller's scope. */
  async withId(caller: Caller, id: SoughtId): Promise<IndexedRecord[]> {
    const [matches = []] = await this.lookup.find(null, [id]);
    // A carrier must not learn who is behind a pseudo SSN by trying real ones.
    const isHidden = ({ field, hasPseudoSsn }: Match): boolean =>
      hasPseudoSsn && (field === 'ssn' || field === 'annuitantSsn') && !caller.seesBehindPseudoSsns;
    return newestFirst(matches.filter((match) => seesIndexed(caller, match) && !isHidden(match)));
  }

  /** Within the caller's scope. */
  withName(
    caller: Caller,
    quarter: Quarter,
    wanted: Pick<NameSearch, 'prefixes' | 'parts' | 'limit'>,
  ): Promise<NamedRecord[]> {
    const parties = caller.isStaff ? null : caller.sight;
    return this.index.read('names', [quarter], (source) =>
      searchNames(source, { ...wanted, parties, accepts: (record) => seesIndexed(caller, record) }),
    );
  }

  /** The records, in all quarters and of anyone, of the enrollee that this one is about, by the first id that it has. */
  async ofSameEnrollee({ side, submitterId, record }: KnownRecord): Promise<IndexedRecord[]> {
    const { ssn, payrollId, pseudoSsn, annuitantSsn } = record;
    const office = side === 'payroll' ? submitterId : record.payrollOffice;
    const ids = [{ ssn }, { payrollId }, { ssn: pseudoSsn }, { ssn: annuitantSsn }];
    const [bySsn = [], byPayrollId = [], byPseudoSsn = [], byAnnuitantSsn = []] = await this.lookup.find(null, ids);
    const inField = (matches: Match[], name: Match['field']): Match[] => matches.filter(({ field }) => field === name);
    const byOfficeIds = [...byPayrollId, ...inField(byPseudoSsn, 'pseudoSsn')].filter(
      ({ officeId }) => officeId === office,
    );

    // A record with no SSN of its own is tied to one that has by the office's ids.
    if (isUsableSsn(ssn)) return [...inField(bySsn, 'ssn'), ...byOfficeIds.filter(({ hasSsn }) => !hasSsn)];
    if (payrollId || isUsableSsn(pseudoSsn)) return byOfficeIds;
    const others = await this.records.at(inField(byAnnuitantSsn, 'annuitantSsn'));
    return others.filter((other) => nameOf(other.record) === nameOf(record));
  }
}
