import { BLANK_RECORD, type EnrollmentRecord, type Side, type X12Format } from '@cler/fehb';
import { detailFieldsOf, readDollars, type Field } from '@cler/layouts';
import { parsePlace, USUAL_PLACES, type FieldName, type Place } from './places';
import type { Member } from './read-members';

export interface Subscriber {
  /** The number of its INS. */
  segment: number;
  record: EnrollmentRecord;
  /** The fields that are blank because their values did not fit. */
  tooLong: FieldName[];
}

/** Codes and dates are as they were sent, and '' where they were not. */
export interface FamilyMember {
  segment: number;
  /** The subscriber before it. `number` counts the file's records from 1, and is null if that subscriber was left out. */
  enrollee: { number: number | null; ssn: string; payrollId: string };
  /** INS02 */
  relationship: string;
  firstName: string;
  lastName: string;
  ssn: string;
  birthDate: string;
  disabled: boolean;
  coverageEnd: string;
}

/** Where one field of a record is read from. */
export interface FieldSource {
  field: Field<FieldName>;
  place: Place;
  isMoved: boolean;
  isOfCoverage: boolean;
}

const OF_COVERAGE: FieldName[] = ['enrollmentCode', 'effectiveDate', 'amount'];
const PUNCTUATED_SSN = /^(\d{3})[- ](\d\d)[- ](\d{4})$/;
const DATE_RANGE = /^(\d{8})-\d{8}$/;
const SSN_QUALIFIER = '34';

export const FAMILY_PLACES = ['INS02', 'INS10', 'NM104', 'NM103', 'NM109', 'DMG02', 'DTP*349'].map((text) =>
  parsePlace(text)!,
);

export function fieldSourcesOf(side: Side, moved: X12Format['fields']): FieldSource[] {
  return (detailFieldsOf(side) as Field<FieldName>[]).flatMap((field) => {
    const usual = USUAL_PLACES[field.name];
    const place = parsePlace(moved[field.name] ?? usual ?? '');
    return place ? { field, place, isMoved: place.text !== usual, isOfCoverage: OF_COVERAGE.includes(field.name) } : [];
  });
}

/** A field that was moved is looked for in its own loop first, and then in the others. */
function valueOf({ isMoved, isOfCoverage, field }: FieldSource, index: number, member: Member): string {
  const value = (isOfCoverage ? member.ofCoverage : member.own)[index]!;
  if (isMoved) return value || member.own[index]! || member.ofCoverage[index]! || member.ofSet[index]!;
  return field.name === 'ssn' && member.idQualifier !== SSN_QUALIFIER ? '' : value;
}

/** Null where it does not fit. Text is left as it is, since it can be cut. */
function fitted(value: string, { kind, length }: Field): string | number | null {
  if (kind === 'amount') {
    const cents = readDollars(value);
    return String(cents ?? '').length > length ? null : (cents ?? '');
  }
  // Composing a letter beyond ASCII can lengthen it.
  if (kind === 'text' || value.normalize().length <= length) return value;
  const plain = kind === 'ssn' ? value.replace(PUNCTUATED_SSN, '$1$2$3') : value.replace(DATE_RANGE, '$1');
  return plain !== value && plain.length <= length ? plain : null;
}

export function subscriberOf(member: Member, sources: FieldSource[], ownOffice: string): Subscriber {
  const record: Record<FieldName, string | number | null> = { ...BLANK_RECORD, payrollOffice: ownOffice };
  const tooLong: FieldName[] = [];
  for (let index = 0; index < sources.length; index++) {
    const source = sources[index]!;
    const written = valueOf(source, index, member);
    if (written === '') continue;
    const { name } = source.field;
    const value = fitted(written, source.field);
    if (value === null) tooLong.push(name);
    record[name] = value === null || value === '' ? BLANK_RECORD[name] : value;
  }
  return { segment: member.segment, record: record as EnrollmentRecord, tooLong };
}

export function familyMemberOf(member: Member, enrollee: FamilyMember['enrollee']): FamilyMember {
  const [relationship = '', disabled = '', firstName = '', lastName = '', id = '', birthDate = ''] = member.own;
  const ssn = member.idQualifier === SSN_QUALIFIER ? id.replace(PUNCTUATED_SSN, '$1$2$3') : '';
  return {
    ...{ segment: member.segment, enrollee, relationship, firstName, lastName, ssn, birthDate },
    disabled: disabled.toUpperCase() === 'Y',
    coverageEnd: member.ofCoverage[FAMILY_PLACES.length - 1]!,
  };
}
