export { blankWorkbook } from './workbook/blank-workbook';
export {
  BadCell,
  type CellReader,
  type Column,
  type ColumnReading,
  type Columns,
  type HeadingMap,
  type RowOf,
} from './column';
export { dayCell } from './day-cell';
export { choiceCell, codeCell, idCell, listCell, RETYPE_AS_TEXT, saysNothing, ssnCell, textCell } from './id-cells';
export { ROSTER_LIMITS, TABLE_LIMITS } from './limits';
export { moneyCell } from './money-cell';
export { placeOf, rowName, type RowPlace } from './notices';
export { readTable, visitTable } from './read-table';
export { tableBytes } from './table-bytes';
export { TableReader } from './table-reader';
export { csvLine, csvStream, Dollars, type CsvRow, type CsvValue } from './write-csv';
