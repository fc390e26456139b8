// Every total of what was found, held against findings.csv, as a quarter is run again and answered.
import type { Client } from '@test/client';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  findings,
  importReference,
  NORTH,
  runQuarter,
  SOUTH,
} from '@test/files';
import { System } from '@test/system';

const people = [1, 2, 3, 4, 5, 6].map((n) => enrollee(n));
const [steady, forgotten, corrected, unpaid, hired, misfiled] = people;
const onPayrollAs = { ...misfiled, ssn: '587654321', firstName: `${misfiled.firstName}A` };
const southern = enrollee(7, { payrollOffice: SOUTH, enrollmentCode: 'B71' });

let system: System, admin: Client, north: Client, alder: Client;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  [admin, north] = [await system.as('admin'), await system.as('payroll', NORTH)];
  alder = await system.as('carrier', ALDER);
  await admin.ok('PATCH', '/policy', { escalationFailCount: 1 });
});
afterAll(() => system.stop());

const idOf = async (record, code: number) =>
  (await discrepanciesOf(north, record)).find(({ codes }) => codes.includes(code)).id;
const report = (client: Client, path: string) => client.ok('GET', `/reports/${path}`);

async function expectTotals(client: Client, expected: number) {
  const rows = (await findings(client)).filter((row) => row.discrepancy_id);
  const count = (among = rows) => new Set(among.map((row) => row.discrepancy_id)).size;
  const withCode = (code) => count(rows.filter((row) => row.codes.includes(String(code))));
  expect(count()).toBe(expected);

  const overview = await client.ok('GET', '/quarters/2026Q4/overview');
  const totals = { home: overview.total, escalated: overview.escalated };
  for (const { name } of await client.ok('GET', '/reports')) {
    if (!/discrepanc|reconciliation|(reason|action)-summary|scorecard|proposals/.test(name)) continue;
    const { rowCount, totals: line } = await report(client, name);
    totals[name] = line.cells.found ?? line.cells.discrepancies ?? rowCount;
  }
  expect(totals).toEqual(Object.fromEntries(Object.keys(totals).map((name) => [name, expected])));

  for (const { code, count } of overview.byCode) expect([code, count]).toEqual([code, withCode(code)]);
  for (const { cells } of (await report(client, 'discrepancy-summary')).rows)
    expect([cells.code, cells.found]).toEqual([cells.code, withCode(cells.code)]);
  for (const [side, party] of [
    ['payroll', 'office'],
    ['carrier', 'carrier'],
  ]) {
    const { status, body } = await client.get(`/reports/${party}-transmissions`);
    if (status === 200) expect(body.totals.cells.discrepancies).toBe(count(rows.filter((row) => row.side === side)));
  }
}

async function expectEveryonesTotals(ofNorthAndAlder: number) {
  await expectTotals(admin, ofNorthAndAlder + 1);
  for (const client of [north, alder]) await expectTotals(client, ofNorthAndAlder);
  const standings = await admin.ok('GET', '/quarters/2026Q4/standings');
  expect(standings.find(({ id }) => id === NORTH).discrepancies).toBe(ofNorthAndAlder);
}

it('agree after the first run', async () => {
  await runQuarter(admin, {
    [NORTH]: [steady, hired, onPayrollAs],
    [SOUTH]: [],
    [ALDER]: [steady, forgotten, corrected, unpaid, misfiled],
    [BIRCH]: [southern],
  });
  await expectEveryonesTotals(6);
});

it('count a 160 and the 163 that is joined to it once', async () => {
  await north.ok('POST', `/discrepancies/${await idOf(misfiled, 160)}/suggestion`, { verdict: 'confirmed' });
  await expectEveryonesTotals(5);
});

it('leave out what a later run no longer finds, and show it apart', async () => {
  for (const record of [corrected, unpaid])
    await north.ok('POST', `/discrepancies/${await idOf(record, 160)}/resolution`, { reason: 501, action: 601 });
  await runQuarter(admin, { [NORTH]: [steady, hired, onPayrollAs, forgotten, corrected] });
  await expectEveryonesTotals(3);

  expect((await report(north, 'discrepancy-summary')).totals.cells).toMatchObject({
    found: 3,
    reconciled: 1,
    noLongerFound: 3,
  });
  const statesIn = async (query: string) =>
    (await report(north, `office-reconciliation?${query}`)).rows.map(({ cells }) => cells.state).sort();
  expect(await statesIn('found=false')).toEqual(['cleared', 'cleared', 'resolved']);
  expect(await statesIn('state=cleared')).toEqual(['cleared', 'cleared']);
});

it('count again what is found again', async () => {
  await runQuarter(admin, { [NORTH]: [steady, hired, onPayrollAs] });
  await expectEveryonesTotals(5);
});

it('give one error rate, on the home page and in the scorecard', async () => {
  const home = async (client: Client) => (await client.ok('GET', '/quarters/2026Q4/overview')).trend[0];
  const scored = async (client: Client, party: string) =>
    (await report(client, `${party}-scorecard`)).totals.cells.errorRate;
  expect(await home(admin)).toMatchObject({ payroll: { records: 3, inError: 2 }, carrier: { records: 6, inError: 5 } });
  expect([await scored(admin, 'office'), await scored(admin, 'carrier')]).toEqual([0.6667, 0.8333]);
  expect([(await home(alder)).carrier, await scored(alder, 'carrier')]).toEqual([{ records: 5, inError: 4 }, 0.8]);
});
