import {
  isPossibleSsn,
  isUsableSsn,
  planYearOf,
  SIDES,
  type Day,
  type EnrollmentRecord,
  type Quarter,
  type Reference,
  type Side,
} from '@cler/fehb';
import { foldName } from '@cler/matching';
import { enrolleeKeysOf, type Identity } from './enrollee-identity';

/** A record that was in force in the quarter before. */
export interface PastRecord extends Pick<EnrollmentRecord, 'enrollmentCode' | 'poi'> {
  side: Side;
  /** The sender, or the known office that a carrier's record names. */
  officeId: string | null;
  /** The sender, or the owner of a payroll record's code. */
  carrierId: string | null;
  /** Of its file. */
  asOf: Day;
  /** It was paired, and neither record had a 1xx code. */
  agreed: boolean;
  /** Where it has the enrollee SSN of a present record, the name and any id that no present record has may be blank. */
  identity: Identity;
}

/** What the quarter before shows of one enrollee. */
export interface LastQuarter {
  /** The offices and carriers that had an accepted file. */
  submitters: ReadonlySet<string>;
  /** Those that share an id with a present record. They may be another person's. */
  records: readonly PastRecord[];
}

export type PresentRecords = Record<Side, EnrollmentRecord | null>;
type Present = PresentRecords & { officeId: string | null };

const SSN_FIELDS = ['ssn', 'annuitantSsn', 'pseudoSsn'] as const;

const recordsIn = ({ payroll, carrier }: PresentRecords): EnrollmentRecord[] =>
  [payroll, carrier].filter((record) => record !== null);

/** The ids to look for in the quarter before. */
export function idsOf(present: PresentRecords): { ssns: string[]; payrollIds: string[] } {
  const [ssns, payrollIds] = [new Set<string>(), new Set<string>()];
  for (const record of recordsIn(present)) {
    for (const field of SSN_FIELDS) if (record[field] && isUsableSsn(record[field])) ssns.add(record[field]);
    if (record.payrollId) payrollIds.add(record.payrollId);
  }
  return { ssns: [...ssns], payrollIds: [...payrollIds] };
}

/** An office may give a payroll id to someone else, so where the SSNs say two people, the names must say one. */
function isOfSameEnrollee({ identity: past, officeId }: PastRecord, now: EnrollmentRecord, office: string): boolean {
  const keys = enrolleeKeysOf(now, office);
  if (!enrolleeKeysOf(past, officeId ?? '').some((key) => keys.includes(key))) return false;
  if (!isUsableSsn(past.ssn) || !isUsableSsn(now.ssn)) return true;
  const wholeName = ({ lastName, firstName }: Identity): string => foldName(`${lastName} ${firstName}`);
  return (
    SSN_FIELDS.some((field) => past[field] === now.ssn || now[field] === past.ssn) || wholeName(past) === wholeName(now)
  );
}

/** The enrollee's own records of last quarter. Those with the payroll record's SSN come first, then the carrier record's. */
export function pastRecordsOf(present: Present, { records }: LastQuarter): PastRecord[] {
  const own = recordsIn(present);
  const bySsn = own.flatMap(({ ssn }) => records.filter(({ identity }) => identity.ssn === ssn && isUsableSsn(ssn)));
  const officeOf = (now: EnrollmentRecord): string =>
    now === present.payroll ? (present.officeId ?? '') : now.payrollOffice;
  const byOtherIds = records.filter(
    (past) => !bySsn.includes(past) && own.some((now) => isOfSameEnrollee(past, now, officeOf(now))),
  );
  return [...new Set([...bySsn, ...byOtherIds])];
}

/** The sides whose SSNs are not those of their record of last quarter. */
export function sidesWithNewSsn(present: PresentRecords, past: PastRecord[]): Side[] {
  const { ssns } = idsOf(present);
  const amongPresent = (ssn = ''): string => (ssns.includes(ssn) ? ssn : '');
  return SIDES.filter((side) => {
    const before = past.find((record) => record.side === side && record.agreed)?.identity;
    return SSN_FIELDS.some((field) => amongPresent(before?.[field]) !== amongPresent(present[side]?.[field]));
  });
}

/** Whether a record that no run has taken would be paired with no 1xx code, going by the others that share its ids. */
export function agreeOnTheirOwn(
  record: PastRecord,
  all: PastRecord[],
  quarter: Quarter,
  reference: Reference,
): boolean {
  const keysOf = ({ identity, officeId }: PastRecord): string[] => enrolleeKeysOf(identity, officeId ?? '');
  const keys = keysOf(record);
  const [other, third] = all.filter((each) => each !== record && keysOf(each).some((key) => keys.includes(key)));
  if (!other || third || other.side === record.side) return false;
  const ssnsAgree = SSN_FIELDS.every((field) => {
    const [filled, ...others] = new Set([record.identity[field], other.identity[field]].filter(Boolean));
    return others.length === 0 && (!filled || field === 'pseudoSsn' || isPossibleSsn(filled));
  });
  return (
    ssnsAgree &&
    (['officeId', 'carrierId', 'enrollmentCode'] as const).every((field) => record[field] === other[field]) &&
    reference.plan(planYearOf(quarter), record.enrollmentCode) !== undefined
  );
}
