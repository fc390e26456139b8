import { Clock } from '@cler/platform';
import { strFromU8, unzipSync } from 'fflate';
import { buffer } from 'node:stream/consumers';
import readWorkbook from 'read-excel-file/node';
import { columnsFor, summary } from '../table';
import { formatsHolding, render, requireRoom } from './formats';

const column = columnsFor<any>();
const COLUMNS = [
  column('name', 'Enrollee', 'text', ({ name }) => name),
  column('payrollCode', 'Code', 'id', ({ code }) => code),
  column('amount', 'Amount', 'money', ({ amount }) => amount),
  column('share', 'Share', 'share', ({ share }) => share),
  column('day', 'Day', 'day', ({ day }) => day),
];
const ITEMS = [
  { name: '=HYPERLINK("x") <&>', code: '1E1', amount: -1250, share: 0.25, day: '2026-12-19' },
  { name: 'Núñez\u0001Łucja', code: '007', amount: 100_000 },
];

function rendered(format, items: object[] = ITEMS) {
  const table = summary(COLUMNS, items, { total: { amount: 98_750 }, notes: ['A note.'] });
  const parameters = [{ name: 'quarter', label: 'Quarter', value: '2026Q4' }];
  const report = { name: 'trial', title: 'Trial', description: 'A trial.', madeAt: '2026-12-20T15:00:00Z', parameters };
  return buffer(
    render(format, { ...report, ...table, formats: [], rows: table.rows() }, new Clock('America/New_York')),
  );
}

it('writes CSV in dollars, with no formula and no totals', async () => {
  expect((await rendered('csv')).toString().split('\n')).toEqual([
    '\ufeffname,payroll_code,amount,share,day',
    `"'=HYPERLINK(""x"") <&>",1E1,-12.5,0.25,2026-12-19`,
    'Núñez\u0001Łucja,007,1000,,',
    '',
  ]);
});

it('writes a workbook of typed cells, in which ids and formulas stay text', async () => {
  const bytes = await rendered('xlsx');
  const [report, about] = await readWorkbook(bytes);
  expect(report.data).toEqual([
    ['Enrollee', 'Code', 'Amount', 'Share', 'Day'],
    ['=HYPERLINK("x") <&>', '1E1', -12.5, 0.25, new Date('2026-12-19')],
    ['Núñez Łucja', '007', 1000, null, null],
    [null, null, null, null, null],
    ['Total', null, 987.5, null, null],
  ]);
  expect(about.data).toEqual(
    expect.arrayContaining([
      ['Quarter', '2026Q4'],
      ['Note', 'A note.'],
    ]),
  );
  const sheet = strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml']);
  expect(sheet).toMatch(/state="frozen".*<autoFilter ref="A1:E3"/);
  expect(sheet).not.toContain('<f>');
});

it('keeps every row of a report that comes in several batches', async () => {
  const items = Array.from({ length: 1100 }, (_, amount) => ({ name: 'A', amount }));
  expect(JSON.parse((await rendered('json', items)).toString()).rows).toHaveLength(1100);
  expect((await readWorkbook(await rendered('xlsx', items)))[0].data).toHaveLength(1 + 1100 + 2);
  expect((await rendered('pdf', items)).toString('latin1').match(/\/Type \/Page\n/g)?.length).toBeGreaterThan(25);
}, 30_000);

it('offers CSV for a listing too long for PDF or Excel', () => {
  expect(formatsHolding(10_000)).toEqual(['json', 'csv', 'xlsx', 'pdf']);
  expect(() => requireRoom('pdf', 10_001)).toThrow(/10,001 rows.*at most 10,000.*CSV/);
  expect(() => requireRoom('xlsx', 1_048_576)).toThrow(/CSV/);
});
