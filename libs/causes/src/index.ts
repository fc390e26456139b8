export { CAUSE_TITLES, type Cause, type Explanation, type Facts, type Proposal } from './cause';
export {
  BAR_KINDS,
  barToEndingCoverage,
  lastPaymentDay,
  type Bar,
  type CoverageEvidence,
  type Ending,
  type PayrollRecordOfEnrollee,
} from './ending-coverage';
export { enrolleeKeysOf, isSamePerson } from './enrollee-identity';
export {
  barToTermination,
  explain,
  explainByActions,
  explainsEveryError,
  mayHaveCause,
  proposesTermination,
} from './explain';
export { describeNoa } from './nature-of-action';
export { actionsBySsn, FATES, netHistory, type Fate, type MarkedAction, type NetEntry } from './netting';
export { estimatePayoff, nonpayReminder, type NonpayReminder, type PayoffEstimate } from './nonpay';
export { warningsFor, type ActionWarning } from './payroll-rules';
export { readPersonnelActions, type ActionsFile } from './read-actions';
