export { IntList } from './columns/int-list';
export { IntMap } from './columns/int-map';
export type { Explanation } from './compare';
export { CsvWriter } from './csv-writer';
export type { EditedBatch } from './edit/batch-editor';
export { editRecord, senderOf, type Fault, type Sender } from './edit/edits';
export { ssnAt, trimmedEnd } from './edit/field-bytes';
export { enrolleeOf } from './enrollee';
export {
  FINDING_COLUMNS,
  findingRow,
  recordFindingsOf,
  type Finding,
  type RecordFinding,
  type Place,
  type RowOptions,
  type Suggestion,
} from './finding';
export { codesOfReasons } from './validate/rejection-reasons';
export { reasonsToReject, type ReceiptContext } from './validate/receipt-context';
export { describeProblem } from './validate/record-problems';
export { faultyLines, validateFile, type ValidationOptions } from './validate/validate-file';
export type { RejectionReason, FileCounts, Validation } from './validate/validation';
export { foldNameBytes } from './name-bytes';
export { foldName } from './names';
export type { RuleName } from './pair/rules';
export { findingsOfRules, findingsOfJoin } from './run/findings';
export { findByIds } from './run/find-by-ids';
export { readExcerpt, type Excerpt } from './run/excerpt';
export type { JoinResult } from './run/join-result';
export { reconcile, type ExcerptRequest } from './run/reconcile';
export { allMatched, countStatuses, type FileInForce, type StatusCounts } from './run/run-result';
export { detailsIn, holdsSsn, scanFile, scanFromBytes, scanToBytes, type Scan } from './run/scan';
export type { Source } from './source';
