import { dayCell, idCell, moneyCell, readTable, ssnCell, textCell, type Columns } from '.';
import { excelDate, type CellValue } from './workbook.fixture';

const COLUMNS = {
  office: { read: idCell(8) },
  ssn: { read: ssnCell, needs: 'heading', spellings: ['social security'] },
  name: { read: textCell, needs: 'value' },
  since: { read: dayCell, looseSpellings: ['date'] },
  amount: { read: moneyCell },
} satisfies Columns;

export const CSV =
  'office,ssn,name,since,amount\n01000001,012345678,Muñoz,2026-01-11,1234.50\n02000002,321549876,Lee,,-12.00\n';

export const SHEET: CellValue[][] = [
  ['Office', 'SSN', 'Name', 'Since', 'Amount'],
  [1000001, 12345678, 'Muñoz', excelDate(46033), 1234.5000000000002],
  [2000002, 321549876, 'Lee', null, -12],
];

export const PEOPLE = [
  { office: '01000001', ssn: '012345678', name: 'Muñoz', since: '2026-01-11', amount: 123450 },
  { office: '02000002', ssn: '321549876', name: 'Lee', since: null, amount: -1200 },
];

export const readPeople = (file: string | Buffer) => readTable(Buffer.from(file), 'people.csv', COLUMNS);
