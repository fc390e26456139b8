import { addDays, BLANK_RECORD, Reference, type EnrollmentRecord, type Plan } from '@cler/fehb';
import type { CoverageEvidence, Evidence, MarkedAction } from '.';

export const AS_OF = '2026-12-01';
export const ago = (days: number) => addDays(AS_OF, -days);

export function action(noa: string, daysAgo: number, more: Partial<MarkedAction> = {}): MarkedAction {
  const blanks = {
    correctedNoa: '',
    correctedDate: null,
    nteDate: null,
    remarks: [],
    retirementCode: '',
    agency: '',
    poi: '',
    gainingOffice: '',
  };
  return { row: 0, payrollOffice: '01000001', ssn: '321549876', noa, effectiveDate: ago(daysAgo), ...blanks, ...more };
}

export const numbered = (actions: MarkedAction[]) => actions.map((each, at) => ({ ...each, row: at + 2 }));

export const record = (more: Partial<EnrollmentRecord> = {}) => ({
  ...BLANK_RECORD,
  ssn: '321549876',
  enrollmentCode: 'A11',
  ...more,
});

export const coverage = (more: Partial<CoverageEvidence> = {}): CoverageEvidence => ({
  ...{ quarter: '2026Q4', officeId: '01000001', carrierId: 'ALDER01', found: true, payroll: null, carrier: record() },
  ...{ suggestion: null, payrollRecords: [], archivedQuarters: [], officeHasOnlyTypedRecords: false },
  ...more,
});

export function evidenceWith(codes: number[], actions: MarkedAction[] = [], more: Partial<Evidence> = {}): Evidence {
  return {
    codes,
    quarter: '2026Q4',
    asOf: AS_OF,
    payroll: codes.includes(160) ? null : record({ amount: 40000 }),
    carrier: codes.includes(163) ? null : record(),
    officeId: '01000001',
    carrierId: 'ALDER01',
    actions: numbered(actions),
    hasOpenSuggestion: false,
    coverage: coverage(),
    ...more,
  };
}

const plan = (code: string, employee: number): Plan => ({
  code,
  name: '',
  option: '',
  enrollmentType: '',
  rates: [
    { rateType: 'NP Active', payCycle: 'biweekly', employee, government: 25000 },
    { rateType: 'NP Active', payCycle: 'monthly', employee: employee * 3, government: 75000 },
  ],
});

/** The office's periods end on November 28 and December 12, around the as-of date. */
export const withPayCalendar = () =>
  new Reference({ ...reference.data, offices: [{ ...reference.data.offices[0]!, payPeriodEnd: '2026-01-24' }] });

export const reference = new Reference({
  offices: ['01000001', '02000002'].map((id) => ({
    id,
    name: '',
    emails: [],
    active: true,
    threshold: null,
    layout: null,
    payCycle: 'biweekly',
    pois: [],
  })),
  carriers: [],
  planYears: [
    { year: 2025, plans: [plan('A11', 14000)] },
    { year: 2026, plans: [plan('A11', 15000), plan('A12', 65050)] },
  ],
  successors: [
    { year: 2026, oldCode: 'A41', newCode: 'A11' },
    { year: 2027, oldCode: 'A51', newCode: 'A11' },
  ],
  defaultThresholds: { payroll: '5%', carrier: '5%' },
});
