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
