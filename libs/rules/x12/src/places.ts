import type { EnrollmentRecord } from '@cler/fehb';

/** Where a value stands in an 834. */
export interface Place {
  /** As a submitter writes it, such as REF*0F or HD04. */
  text: string;
  tag: string;
  /** What the segment's first element must be, or '' for any. */
  qualifier: string;
  element: number;
  /** For a reporting category (loop 2750), its name. The value is then in the REF or DTP that follows the N1. */
  category: string | null;
}

export type FieldName = keyof EnrollmentRecord;

export const USUAL_PLACES: Partial<Record<FieldName, string>> = {
  payrollOffice: 'REF*1L',
  ssn: 'NM109',
  annuitantSsn: 'REF*6O',
  payrollId: 'REF*ZZ',
  carrierId: 'REF*23',
  firstName: 'NM104',
  middleName: 'NM105',
  lastName: 'NM103',
  enrollmentCode: 'HD04',
  effectiveDate: 'DTP*348',
  amount: 'AMT*P3',
  agency: 'REF*DX',
  poi: 'REF*3H',
};

/** The element that a segment exists for, which a place need not name. */
const VALUE_ELEMENTS: Record<string, number> = { REF: 2, AMT: 2, DTP: 3, N1: 4, NM1: 9 };
const QUALIFIED = /^(N1|NM1|REF|DTP|AMT)(0[1-9]|1\d)?\*(\w{2,3})$/;
const ELEMENT = /^(N[134]|NM1|INS|REF|DTP|AMT|HD|DMG|PER|BGN|IDC)\*?(0[1-9]|1\d)$/;
const CATEGORY = /^N1\*75\*(\S.*)$/;

export const HOW_TO_WRITE_A_PLACE =
  'Name a segment and its qualifier, as in REF*0F; an element, as in HD04; or a reporting category, as in N1*75*AGENCY.';

export function parsePlace(written: string): Place | null {
  const text = written.trim().toUpperCase();
  const category = CATEGORY.exec(text)?.[1];
  if (category) return { text, tag: 'N1', qualifier: '75', element: 2, category };

  const [, tag, element, qualifier = ''] = QUALIFIED.exec(text) ?? ELEMENT.exec(text) ?? [];
  return tag ? { text, tag, qualifier, element: Number(element ?? VALUE_ELEMENTS[tag]), category: null } : null;
}
