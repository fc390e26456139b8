export type { Explanation } from './compare';
export { CsvWriter } from './csv-writer';
export type { EditedBatch } from './edit/batch-editor';
export { editRecord, type Fault, type Sender } from './edit/edits';
export { enrolleeOf } from './enrollee';
export {
  FINDING_COLUMNS,
  findingRow,
  findingsOf,
  type Case,
  type Finding,
  type Place,
  type RowOptions,
  type Suggestion,
} from './finding';
export { codesOfCauses } from './judge/causes';
export { causesToReject, type Circumstances } from './judge/circumstances';
export { describeProblem } from './judge/record-problems';
export { faultyLines, validateFile, type FaultyLine, type ValidationOptions } from './judge/validate-file';
export type { Cause, FileCounts, RecordProblem, Validation } from './judge/validation';
export { foldNameBytes } from './name-bytes';
export { foldName } from './names';
export type { RuleName } from './pair/rules';
export { openCases, openPayrollRecords, settledCases } from './run/cases';
export { readExcerpt, type Excerpt } from './run/excerpt';
export type { Holdings } from './run/holdings';
export { reconcile } from './run/reconcile';
export type { FileInForce, Reconciliation, StatusCounts } from './run/reconciliation';
export { holdsSsn, scanFile, scanFromBytes, scanToBytes, type Scan } from './run/scan';
export type { Source } from './source';
