import { CopyRows } from '@cler/binary-copy';
import { findingFacts, type CheckedMember, type Household, type OtherEnrollment } from '@cler/eligibility';
import type { Keyring } from '@cler/encryption';
import { isError, isUsableSsn, planYearOf, type EnrollmentRecord, type Quarter, type Reference } from '@cler/fehb';
import { enrolleeOf, type FamilyDetail } from './family-detail';
import { enrolleeKeyOf, tokenOf } from './family-tokens';

/** The columns of the temporary table `found`, in the order of the rows made here. Only an error has a `member_token`. */
export const FOUND_COLUMNS = `
  household integer, carrier_id text, office_id text, enrollment_code text, enrollee_token bytea, codes smallint[],
  sealed_detail bytea, member_token bytea, facts_token bytea, ssn_token bytea, enrollee_at text, member_at text`;

const KEPT_FIELDS = [
  ...(['ssn', 'annuitantSsn', 'pseudoSsn', 'payrollId', 'carrierId'] as const),
  ...(['lastName', 'firstName', 'middleName', 'enrollmentCode'] as const),
];

/** An enrollee whose payroll record is to be found. */
export interface SoughtEnrollee {
  household: number;
  /** A usable SSN, or else a payroll id. */
  id: string;
  isSsn: boolean;
  /** The known office that the carrier names. */
  officeId: string | null;
}

/** Turns the households that have a code into rows. */
export class FoundRows {
  readonly rows = new CopyRows(12);
  readonly sought: SoughtEnrollee[] = [];
  private households = 0;

  constructor(
    private readonly quarter: Quarter,
    private readonly reference: Reference,
    private readonly keyring: Keyring,
  ) {}

  add(found: Household): void {
    const { rows, keyring, reference } = this;
    const { carrier, asOf, enrollmentType, members } = found;
    const household = this.households++;
    const enrollee = found.enrollee && { ...kept(found.enrollee.record), line: found.enrollee.line };
    const detail: FamilyDetail = { enrollee, enrollmentType, asOf, member: members[0] ?? null, others: [] };
    const record = found.enrollee?.record ?? enrolleeOf(detail);
    const officeId = reference.office(record.payrollOffice)?.id ?? null;
    // A code that is no plan's may be anything, a part of an SSN too.
    const code = reference.plan(planYearOf(this.quarter), record.enrollmentCode)?.code ?? '';
    const enrolleeKey = enrolleeKeyOf(carrier, record);
    const enrolleeToken = tokenOf(keyring, enrolleeKey);
    const isSsn = isUsableSsn(record.ssn);
    this.sought.push({ household, id: isSsn ? record.ssn : record.payrollId, isSsn, officeId });

    const addRow = (codes: number[], about: FamilyDetail, error: CheckedMember | null): void => {
      rows.row().integer(household).text(carrier).text(officeId).text(code).bytes(enrolleeToken);
      rows.smallints(codes).bytes(keyring.sealJson(about));
      rows.bytes(error && tokenOf(keyring, enrolleeKey, error.key));
      rows.bytes(error && tokenOf(keyring, findingFacts(found, error)));
      rows.bytes(error?.codes.includes(185) ? keyring.token(error.ssn) : null);
      rows.text(carriersAmong(about.others, 'enrollee')).text(carriersAmong(about.others, 'member'));
    };
    if (found.codes.length > 0) addRow(found.codes, { ...detail, member: null }, null);
    for (const checked of members) {
      if (checked.codes.length === 0) continue;
      const { key, from, codes, others, ...member } = checked;
      addRow(codes, { ...detail, member, others }, codes.some(isError) ? checked : null);
    }
  }
}

function kept(record: EnrollmentRecord): Partial<EnrollmentRecord> {
  const fields: Partial<EnrollmentRecord> = {};
  for (const name of KEPT_FIELDS) if (record[name] !== '') fields[name] = record[name];
  return fields;
}

function carriersAmong(others: OtherEnrollment[], wanted: OtherEnrollment['role']): string {
  return others.flatMap(({ carrier, role }) => (role === wanted ? carrier : [])).join();
}
