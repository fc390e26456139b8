import type { Day } from './day';

/** One row of an office's personnel actions. Blank text is ''. */
export interface PersonnelAction {
  /** The row of the table that it came from. */
  row: number;
  payrollOffice: string;
  ssn: string;
  /** The nature of action: three digits, QSR, TIME or FEHB. A row with any other is held, but does not count. */
  noa: string;
  effectiveDate: Day;
  correctedNoa: string;
  correctedDate: Day | null;
  nteDate: Day | null;
  remarks: string[];
  retirementCode: string;
  agency: string;
  poi: string;
  gainingOffice: string;
  // These are absent where blank, as they are in actions stored by 0.1.0, so that a row sent again is still the same row.
  enrollmentCode?: string;
  /** The code of the legal authority. */
  authority?: string;
  specialEmployeeCode?: string;
  /** Why payroll could not process it. Any SSN in it is masked. */
  rejectMessage?: string;
}
