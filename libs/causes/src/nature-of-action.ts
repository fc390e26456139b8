import type { PersonnelAction } from '@cler/fehb';

export const NOA = {
  cancellation: '001',
  correction: '002',
  returnToDuty: '292',
  transferOut: '352',
  furlough: '472',
  uniformedService: '473',
  dataChange: '800',
  salaryAdvance: 'QSR',
} as const;

export const CONTINUING_REMARKS = ['389', '390', '391'];
export const FEHB_REMARKS = ['388', ...CONTINUING_REMARKS, '564', '565', '566'];

// 471 is a furlough on scattered days, between which pay and premiums go on.
const CONTINUOUS_NONPAY = ['430', '450', '452', '460', '472', '473'];
const INVOLUNTARY_TERMINATIONS = ['355', '356', '357'];

/** The first that fits. */
const TITLES: [RegExp, string][] = [
  [/^001/, 'cancellation'],
  [/^002/, 'correction'],
  [/^1/, 'appointment'],
  [/^292/, 'return to duty'],
  [/^30[0-4]/, 'retirement'],
  [/^312/, 'resignation in lieu of involuntary action'],
  [/^317/, 'resignation'],
  [/^350/, 'death'],
  [/^352/, 'move to another agency'],
  [/^35[5-7]/, 'termination'],
  [/^3/, 'separation'],
  [/^430/, 'placement in nonpay status'],
  [/^45[02]/, 'suspension'],
  [/^460/, 'leave without pay'],
  [/^47[12]/, 'furlough'],
  [/^473/, 'absence for uniformed service'],
  [/^800/, 'change in data element'],
  [/^QSR/, 'salary advance'],
];

/** "retirement (302)" */
export function describeNoa(noa: string): string {
  return `${TITLES.find(([codes]) => codes.test(noa))?.[1] ?? 'action'} (${noa})`;
}

export const isAppointment = ({ noa }: PersonnelAction): boolean => noa.startsWith('1');
export const isSeparation = ({ noa }: PersonnelAction): boolean => noa.startsWith('3');
export const isNonpay = ({ noa }: PersonnelAction): boolean => CONTINUOUS_NONPAY.includes(noa);
export const isAmendment = ({ noa }: PersonnelAction): boolean => noa === NOA.cancellation || noa === NOA.correction;
export const isInvoluntaryTermination = ({ noa }: PersonnelAction): boolean => INVOLUNTARY_TERMINATIONS.includes(noa);

/** A retirement, a death, or a resignation in lieu of involuntary action: an annuity may carry the coverage on. */
export const mayLeadToAnnuity = ({ noa }: PersonnelAction): boolean => /^(30[0-4]|312|350)$/.test(noa);

export function setsStanding(action: PersonnelAction): boolean {
  return isAppointment(action) || action.noa === NOA.returnToDuty || isSeparation(action) || isNonpay(action);
}

export function hasRemark({ remarks }: PersonnelAction, codes: string[]): boolean {
  return remarks.some((remark) => codes.includes(remark));
}
