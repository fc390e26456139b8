import { BLANK_RECORD, isUsableSsn, parseCompactDay, type Day, type EnrollmentRecord } from '@cler/fehb';
import { formSchema, WIDTHS, type Form, type FormKind, type Name, type Sf2809, type Sf2810 } from './form-schemas';

/** What a cause gives a form, in place of what the records suggest. */
export interface FormValues {
  /** For a termination, the last day of a pay period. Blank leaves it to the office. */
  effectiveDate?: Day;
  deathDate?: Day;
  election?: Sf2809['election'];
  change?: Sf2810['change'];
  newEnrollmentCode?: string;
  remarks?: string;
}

export interface PrefillSource extends FormValues {
  payroll: EnrollmentRecord | null;
  carrier: EnrollmentRecord | null;
  /** The discrepancy's office. */
  officeId: string;
  /** The person who is drafting the form. */
  official?: Partial<Form['official']>;
}

function nameIn({ lastName, firstName, middleName }: EnrollmentRecord): Name {
  const [, last, first, middle] = (firstName === '' && /^(.+), *([^ ,]+) ?([^,]*)$/.exec(lastName)) || [];
  return {
    lastName: (last ?? lastName).slice(0, WIDTHS.lastName),
    firstName: (first ?? firstName).slice(0, WIDTHS.givenName),
    middleName: (middle || middleName).slice(0, WIDTHS.givenName),
  };
}

/** The office's record is the one that the carrier is asked to follow. The carrier's fills its gaps. */
function enrolleeIn(records: EnrollmentRecord[]): Partial<Sf2810['enrollee']> {
  const first = (
    field: 'ssn' | 'annuitantSsn' | 'pseudoSsn' | 'payrollId' | 'carrierId',
    counts: (value: string) => boolean = Boolean,
  ): string => records.map((record) => record[field]).find(counts) ?? '';
  const names = records.map(nameIn);
  return {
    ...(names.find(({ firstName }) => firstName !== '') ?? names[0]),
    ssn: first('ssn', isUsableSsn),
    annuitantSsn: first('annuitantSsn', isUsableSsn),
    pseudoSsn: first('pseudoSsn'),
    payrollId: first('payrollId'),
    carrierId: first('carrierId'),
  };
}

function likelyChange({ payroll, carrier, officeId, deathDate, change }: PrefillSource): Partial<Sf2810> {
  if (change) return { change };
  if (!payroll) return { change: 'termination', extensionApplies: true, deathDate };
  return carrier && carrier.payrollOffice !== officeId ? { change: 'transfer-in' } : {};
}

/** A draft with all that the records say. A termination's date is never guessed from the day the enrollment began. */
export function prefillForm(kind: FormKind, source: PrefillSource): Form {
  const { payroll, carrier, officeId, effectiveDate, official } = source;
  const { agency, poi } = payroll ?? BLANK_RECORD;
  const shared = {
    kind,
    enrollee: enrolleeIn([payroll, carrier].filter((record) => record !== null)),
    payrollOffice: officeId,
    agency,
    poi,
    effectiveDate,
    remarks: source.remarks,
    official: { ...official, name: official?.name?.slice(0, WIDTHS.organization) },
  };
  if (kind === 'sf2810') {
    return formSchema.parse({
      ...shared,
      ...likelyChange(source),
      enrollmentCode: (carrier ?? payroll)?.enrollmentCode,
    });
  }
  return formSchema.parse({
    ...shared,
    election: source.election ?? (payroll ? (carrier ? 'change' : 'enroll') : ''),
    enrollmentCode: carrier?.enrollmentCode,
    newEnrollmentCode: source.newEnrollmentCode ?? payroll?.enrollmentCode,
    effectiveDate: effectiveDate ?? parseCompactDay(payroll?.effectiveDate ?? '') ?? '',
  });
}
