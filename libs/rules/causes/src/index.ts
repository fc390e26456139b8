export {
  CAUSE_TITLES,
  type Cause,
  type Explanation,
  type Evidence,
  type LastAnswer,
  type LaterPremium,
  type Proposal,
} from './cause';
export {
  BAR_KINDS,
  barToEndingCoverage,
  lastPaymentDay,
  type Bar,
  type CoverageEvidence,
  type PayrollRecordOfEnrollee,
} from './ending-coverage';
export { enrolleeKeysOf, isSamePerson, type Identity } from './enrollee-identity';
export {
  explain,
  explainByActions,
  explainsEveryError,
  needsCoverage,
  proposesTermination,
  whyNoTermination,
} from './explain';
export { explainGap } from './gaps';
export { agreeOnTheirOwn, idsOf, type LastQuarter, type PastRecord, type PresentRecords } from './last-quarter';
export { describeNoa } from './nature-of-action';
export { actionsBySsn, FATES, netHistory, type Fate, type MarkedAction, type NetEntry } from './netting';
export { nonpayReminder, type NonpayReminder } from './nonpay-reminder';
export { warningsFor, type ActionWarning } from './payroll-rules';
export { readPersonnelActions, type ActionsFile } from './read-actions';
