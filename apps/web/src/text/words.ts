import type { View } from '../api/client';

export type State = View<'DiscrepancyDetail'>['state'];

export const ROLES = { payroll: 'Payroll office', carrier: 'Carrier', opm: 'OPM', admin: 'Administrator' };
export const SIDES = { payroll: 'Payroll office', carrier: 'Carrier' };
export const PROCESSING_CODES: Record<string, string> = { I: 'Initial', A: 'Additional', R: 'Replacement' };
export const FORM_KINDS = { sf2809: 'SF 2809', sf2810: 'SF 2810' };

export const STATES: Record<State, string> = {
  open: 'Open',
  'awaiting-carrier': 'Awaiting carrier',
  disputed: 'Disputed',
  resolved: 'Resolved',
  cleared: 'Cleared',
};

/** The states in which each side owes an answer, as the worklist's filter takes them. */
export const OWED = { payroll: 'open,disputed', carrier: 'awaiting-carrier' };
export const UNSETTLED = 'open,disputed,awaiting-carrier';

export const PAY_CYCLES = {
  biweekly: 'Biweekly',
  'semi-monthly': 'Semi-monthly',
  'four-weekly': 'Every four weeks',
  monthly: 'Monthly',
};
