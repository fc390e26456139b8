import { formatDay, type PersonnelAction } from '@cler/fehb';

export const NOA = {
  cancellation: '001',
  correction: '002',
  death: '350',
  transferOut: '352',
  furlough: '472',
  dataChange: '800',
  retirementPlanChange: '803',
  salaryAdvance: 'QSR',
  heldTimecard: 'TIME',
  election: 'FEHB',
} as const;

export const CONTINUING_REMARKS = ['389', '390', '391'];
export const FEHB_REMARKS = ['388', ...CONTINUING_REMARKS, '564', '565', '566'];

const WITHOUT_NUMBER: string[] = [NOA.salaryAdvance, NOA.heldTimecard, NOA.election];
const RETURNS_TO_DUTY = ['280', '292'];
// Coverage goes on during uniformed service, whether the employee was put on leave (473) or separated (353).
const UNIFORMED_SERVICE = ['353', '473'];
const EXTENSIONS = ['772', '773'];
// 471 is a furlough on scattered days, between which pay and premiums go on.
const CONTINUOUS_NONPAY = ['430', '450', '452', '460', '472', ...UNIFORMED_SERVICE];
const INVOLUNTARY_TERMINATIONS = ['355', '356', '357'];

/** The first that fits. */
const TITLES: [RegExp, string][] = [
  [/^001/, 'cancellation'],
  [/^002/, 'correction'],
  [/^1/, 'appointment'],
  [/^280/, 'placement in pay status'],
  [/^292/, 'return to duty'],
  [/^30[0-4]/, 'retirement'],
  [/^312/, 'resignation in lieu of involuntary action'],
  [/^317/, 'resignation'],
  [/^350/, 'death'],
  [/^352/, 'move to another agency'],
  [/^353/, 'separation for uniformed service'],
  [/^35[5-7]/, 'termination'],
  [/^3/, 'separation'],
  [/^430/, 'placement in nonpay status'],
  [/^45[02]/, 'suspension'],
  [/^460/, 'leave without pay'],
  [/^47[12]/, 'furlough'],
  [/^473/, 'absence for uniformed service'],
  [/^77[23]/, 'extension of nonpay status'],
  [/^800/, 'change in data element'],
  [/^803/, 'change in retirement plan'],
  [/^QSR/, 'salary advance'],
  [/^TIME/, 'held timecard'],
  [/^FEHB/, 'health benefits election'],
];

/** A row with any other code is left out. */
export function isKnownNoa(noa: string): boolean {
  return /^\d{3}$/.test(noa) || WITHOUT_NUMBER.includes(noa);
}

/** "retirement (302)" */
export function describeNoa(noa: string): string {
  const title = isKnownNoa(noa) ? TITLES.find(([codes]) => codes.test(noa))?.[1] : undefined;
  return `${title ?? 'action'} (${noa})`;
}

/** "retirement (302) of October 31, 2026" */
export function describeAction({ noa, effectiveDate }: PersonnelAction): string {
  return `${describeNoa(noa)} of ${formatDay(effectiveDate)}`;
}

export const isAppointment = ({ noa }: PersonnelAction): boolean => noa.startsWith('1');
export const isNonpay = ({ noa }: PersonnelAction): boolean => CONTINUOUS_NONPAY.includes(noa);
export const isUniformedService = ({ noa }: PersonnelAction): boolean => UNIFORMED_SERVICE.includes(noa);
export const isExtension = ({ noa }: PersonnelAction): boolean => EXTENSIONS.includes(noa);
export const isSeparation = (action: PersonnelAction): boolean => action.noa.startsWith('3') && !isNonpay(action);
export const putsInPayStatus = (action: PersonnelAction): boolean =>
  isAppointment(action) || RETURNS_TO_DUTY.includes(action.noa);
export const isAmendment = ({ noa }: Pick<PersonnelAction, 'noa'>): boolean =>
  noa === NOA.cancellation || noa === NOA.correction;
export const isInvoluntaryTermination = ({ noa }: PersonnelAction): boolean => INVOLUNTARY_TERMINATIONS.includes(noa);

/** A retirement, a death, or a resignation in lieu of involuntary action: an annuity may carry the coverage on. */
export const mayLeadToAnnuity = ({ noa }: PersonnelAction): boolean => /^(30[0-4]|312|350)$/.test(noa);

export function setsEmploymentStatus(action: PersonnelAction): boolean {
  return putsInPayStatus(action) || isSeparation(action) || isNonpay(action);
}

export function hasRemark({ remarks }: PersonnelAction, codes: string[]): boolean {
  return remarks.some((remark) => codes.includes(remark));
}
