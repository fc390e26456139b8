import { csvLine } from '@cler/tables';
import type { Client } from '@test/client';
import { ALDER, discrepanciesOf, enrollee, importReference, NORTH, rowsOf, runQuarter, SOUTH } from '@test/files';
import { System } from '@test/system';

const recoded = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => enrollee(n, { enrollmentCode: 'A12' }));
const unpaid = enrollee(20);
const onRejectedRecord = enrollee(21);
const southern = enrollee(22, { payrollOffice: SOUTH });
const FILES = {
  [NORTH]: [...recoded, enrollee(21, { lastName: '' })],
  [SOUTH]: [southern],
  [ALDER]: [...recoded.map((record) => ({ ...record, enrollmentCode: 'A11' })), unpaid, onRejectedRecord],
};

let system: System;
let admin: Client, north: Client;

const discrepancyOf = async (record) => (await discrepanciesOf(admin, record))[0];
const download = async (client = north) => rowsOf(await client.ok('GET', '/reports/answer-sheet?format=csv'));
const rowOf = (rows, { lastName }) => rows.find(({ name }) => name?.startsWith(lastName));
const csvOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map(csvLine).join('');
const upload = (rows, query = '') => north.ok('POST', `/answer-sheets?name=answers.csv&${query}`, csvOf(rows));
const answered = (row, reason = '501', action = '601', note = '') => ({ ...row, reason, action, note });

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  [admin, north] = [await system.as('admin'), await system.as('payroll', NORTH)];
  await runQuarter(admin, FILES);
});
afterAll(() => system.stop());

it('reads its own workbook back, and leaves rows with no answer alone', async () => {
  const { bytes } = await north.get('/reports/answer-sheet?format=xlsx');
  expect(await north.ok('POST', '/answer-sheets?name=answers.xlsx', bytes)).toMatchObject({
    ...{ done: 0, refused: 0, blank: 11, results: [] },
  });
});

it('previews without a trace, and then gives each row its own note', async () => {
  const sheet = await download();
  const rows = [
    answered(rowOf(sheet, recoded[0]), '501', '601', 'Keyed on Monday.'),
    answered(rowOf(sheet, recoded[1]), '501 Office did not process the form', '601.0', 'Keyed on Friday.'),
    answered(rowOf(sheet, recoded[2]), '521', '611'),
    { ...answered(rowOf(sheet, recoded[3]), '550', '630'), other_office: '2000002' },
  ];
  await system.mail();
  const preview = await upload(rows, 'preview=true');
  expect(preview.results.map(({ state }) => state)).toEqual(['resolved', 'resolved', 'awaiting-carrier', 'resolved']);
  expect(await discrepancyOf(recoded[0])).toMatchObject({ state: 'open', version: 1 });
  expect(await system.mail()).toEqual([]);

  expect(await upload(rows)).toEqual(preview);
  const answers = rowsOf(await north.ok('GET', '/reports/office-reconciliation?format=csv'));
  expect(recoded.slice(0, 3).map((record) => rowOf(answers, record).office_note)).toEqual([
    ...['Keyed on Monday.', 'Keyed on Friday.', ''],
  ]);
  expect(await system.mail()).toMatchObject([{ subject: 'Your office is asked to act on 1 discrepancy of 2026Q4' }]);
  expect(rowOf(await download(), recoded[0])).toBeUndefined();
  expect(await upload(rows)).toMatchObject({ done: 0, refused: 4 });
});

it("refuses bad rows one by one, and tells nothing of another office's", async () => {
  const sheet = await download();
  const [foreign] = await download(await system.as('payroll', SOUTH));
  const { done, results } = await upload([
    answered(rowOf(sheet, recoded[4])),
    answered(rowOf(sheet, recoded[5]), '599'),
    answered(rowOf(sheet, recoded[6]), '501', '699'),
    answered(rowOf(sheet, recoded[7]), 'yes'),
    answered(rowOf(sheet, recoded[8])),
    answered(rowOf(sheet, recoded[8]), '560', '640'),
    { ...answered(rowOf(sheet, unpaid)), discrepancy_id: unpaid.ssn },
    answered(foreign),
  ]);
  expect(done).toBe(1);
  expect(results.map(({ row, detail }) => `${row}: ${detail}`)).toEqual([
    'row 2: null',
    'row 3: 599 needs a note that explains it. Add one.',
    expect.stringMatching(/^row 4: 699 is no action in use/),
    'row 5: Give the reason as its code of three digits, such as 501.',
    'row 6: This discrepancy is answered on more than one row. Keep one of them.',
    'row 7: This discrepancy is answered on more than one row. Keep one of them.',
    'row 8: It has no discrepancy number. Copy the row again from a downloaded sheet.',
    'row 9: There is no such discrepancy that you may see.',
  ]);
  expect(JSON.stringify(results)).not.toMatch(new RegExp(`${unpaid.ssn}|${southern.lastName}`));
});

it('refuses a row whose records have changed, and takes one that a replacement file left as it was', async () => {
  const sheet = await download();
  const changed = FILES[NORTH].map((record) => (record === recoded[5] ? { ...record, middleName: 'Q' } : record));
  await runQuarter(admin, { [NORTH]: changed.toReversed() });
  const { results } = await upload([answered(rowOf(sheet, recoded[5])), answered(rowOf(sheet, recoded[6]))]);
  expect(results).toMatchObject([{ ok: false, detail: expect.stringMatching(/^It has changed/) }, { ok: true }]);
});

it('ends coverage only where the rule allows it, and only as a preview has shown it', async () => {
  const sheet = await download();
  const rows = [answered(rowOf(sheet, unpaid), '520', '611'), answered(rowOf(sheet, onRejectedRecord), '520', '611')];
  const unseen = await north.post('/answer-sheets', csvOf([...rows, answered(rowOf(sheet, recoded[7]))]));
  expect(unseen.status).toBe(409);
  expect(await discrepancyOf(recoded[7])).toMatchObject({ state: 'open' });

  const { endings, results } = await upload(rows, 'preview=true');
  expect(results).toMatchObject([
    { ok: true, endsCoverage: true },
    { ok: false, detail: expect.stringMatching(/would end the enrollment.*may be the same person/) },
  ]);
  expect(await upload(rows, `endings=${endings}`)).toMatchObject({ done: 1, refused: 1 });
  expect(await discrepancyOf(unpaid)).toMatchObject({ state: 'awaiting-carrier', action: 611 });
});

it('refuses a table that is no answer sheet, by the column that it lacks', async () => {
  const { status, body } = await north.post('/answer-sheets?name=mine.csv', 'discrepancy,reason,action\n1,501,601\n');
  expect([status, body.problems]).toMatchObject([400, [{ message: expect.stringContaining('check') }]]);
});
