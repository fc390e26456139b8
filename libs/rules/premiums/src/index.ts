export { balancesOf, type Balance, type StoredPeriod } from './balances';
export { DEBT_STATES, HARDSHIPS, outlookOf } from './debts/debt';
export { DEBT_EVENT_NAMES, DEBT_EVENTS, type DebtEvent, type DebtEventName } from './debts/debt-events';
export { snapshotOf } from './debts/debt-snapshot';
export { eventsAllowed, followDebt, type DebtStep } from './debts/follow-debt';
export { estimatePayoff } from './debts/payoff';
export { readDebts } from './debts/read-debts';
export { enrolleeKey, type EnrolleeKey } from './enrollee-key';
export { Ledger, type Difference } from './ledger';
export {
  overlapsElsewhere,
  PeriodPremiums,
  type OfficePeriod,
  type Payment,
  type Place,
  type Premium,
} from './period-premiums';
export type { ScannedFile } from './period-records';
export { periodScanFromBytes, periodScanToBytes, type PeriodScan } from './period-scan';
export { PeriodScanner } from './period-scanner';
export { carrierShareOf, lastDayToMakeUp } from './premium-rules';
export { readRecords } from './read-records';
