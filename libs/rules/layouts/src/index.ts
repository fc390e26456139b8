export type { Chunks } from '@cler/decoding';
export { byteOffsetOf, LINE_MARKS, lineAt, TOO_LONG_MARKS, type DetailBatch } from './detail-batch';
export type { DetailReader } from './detail-reader';
export { readDollars } from './field-formats';
export { completeHeading, NO_VALUES, type KnownHeading } from './own-controls';
export { OwnLayoutReader, tryHeader, type LayoutOwner } from './own-layout-reader';
export { PAY_PERIOD_MARK, payPeriodOf, planYearOfFile } from './pay-period-header';
export { sampleLines } from './sample-lines';
export { cutFields, textLines, type TextLine } from './text-lines';
export { describeTraits, type Traits } from './traits';
export {
  CONTROL_LAYOUT,
  DETAIL_LAYOUTS,
  SIDE_LETTERS,
  type ControlRecord,
  type DetailFieldName,
  type Header,
} from './enrollment-layouts';
export { EnrollmentReader } from './enrollment-reader';
export { defineLayout, endOf, fieldOf, positionsOf, type Field, type Layout } from './layout';
export { FILE_LIMITS } from './limits';
export { BATCH_LINES, type Selection } from './line-splitter';
export { layoutOf, markOf, movesOnlyFields } from './own-layout';
export {
  checkLayoutTable,
  CONTROL_FIELDS,
  detailFieldsOf,
  isObject,
  REQUIRED_FIELDS,
  type KnownField,
} from './check-layout';
export { readAmount, readDetail } from './read-line';
export { isWellFormed } from './readings';
export { writeDetail, writeEnrollmentFile, writeFooter, writeHeader, writeLine, type FileHeading } from './write-line';
