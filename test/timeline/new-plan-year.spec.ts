import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from '@test/client';
import { eventually } from '@test/eventually';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  fileOf,
  findings,
  importReference,
  processed,
  NORTH,
  reconcile,
  runQuarter,
  send,
} from '@test/files';
import { cler } from '@test/processes';
import { System } from '@test/system';
import { mailOn, whoGot } from './days';

const CEDAR = 'CEDAR01';
const [steady, hired] = [enrollee(1), enrollee(2)];

let system: System, admin: Client, north: Client, rates: string;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  rates = await readFile(join(system.folder, 'reference', '2026-rates.csv'), 'utf8');
  [admin, north] = [await system.as('admin'), await system.as('payroll', NORTH)];
  await runQuarter(admin, { [NORTH]: [steady, hired], [ALDER]: [steady], [BIRCH]: [] });
  const [{ id }] = await discrepanciesOf(north, hired);
  await north.ok('POST', `/discrepancies/${id}/resolution`, { reason: 520, action: 611 });
});
afterAll(() => system.stop());

let folders = 0;
async function importing(files: Record<string, string>, ...flags: string[]) {
  const dir = join(system.folder, `import-${++folders}`);
  await mkdir(dir);
  for (const [name, text] of Object.entries(files)) await writeFile(join(dir, name), text);
  return cler(['reference', 'import', dir, ...flags], system.environment);
}

const list = (...rows: string[]) => ({ 'carriers.csv': ['id,name,email,active,plan_codes', ...rows].join('\n') });
const alderWith = (codes: string) => list(`${ALDER},Alder Health,alder@example.org,yes,${codes}`);

async function owners(query = '') {
  const { items } = await admin.ok('GET', `/submitters?side=carrier&${query}`);
  return Object.fromEntries(items.map(({ id, planCodes }) => [id, planCodes.join(' ')]));
}

async function carriersExpectedIn(quarter: string) {
  const standings = await admin.ok('GET', `/quarters/${quarter}/standings`);
  return standings.filter(({ side }) => side === 'carrier').map(({ id }) => id);
}

describe("next year's carriers", () => {
  it('leave the open quarter and its answers as they were', async () => {
    const before = await findings(admin);
    expect(before).toMatchObject([{ codes: '163', state: 'awaiting-carrier' }]);
    const next = list(`${CEDAR},Cedar,cedar@example.org,yes,A1`, `${BIRCH},Birch Health,birch@example.org,no,B7`);
    expect(await importing({ ...next, '2027-rates.csv': rates })).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/hold from plan year 2027[^]*BIRCH01 has no plans from 2027/),
    });

    for (const [carrier, records] of [
      [ALDER, [steady]],
      [BIRCH, []],
    ] as const) {
      const again = fileOf(
        carrier,
        records.map((record) => ({ ...record, middleName: 'Q' })),
        { processingCode: 'R' },
      );
      expect(await send(admin, again, `name=${carrier}.txt`)).toMatchObject({ status: 'accepted', inError: 0 });
    }
    await reconcile(admin);
    expect(await findings(admin)).toEqual(before);
    expect(await carriersExpectedIn('2026Q4')).toEqual([ALDER, BIRCH]);
    expect(await carriersExpectedIn('2027Q1')).toEqual([CEDAR]);
  });

  it('show under their own year', async () => {
    expect(await owners()).toEqual({ [ALDER]: 'A1', [BIRCH]: 'B7', [CEDAR]: '' });
    expect(await owners('planYear=2027')).toEqual({ [ALDER]: '', [BIRCH]: '', [CEDAR]: 'A1' });
    const ownerIn = async (year: number) =>
      (await north.ok('GET', `/plans?year=${year}&search=A11`)).items[0].carrierId;
    expect([await ownerIn(2026), await ownerIn(2027)]).toEqual([ALDER, CEDAR]);
  });

  it("still let this year's be corrected, by import or by hand, with no effect on other years", async () => {
    const alderIn = (years: number[]) =>
      Promise.all(
        years.map(async (year) => (await admin.ok('GET', `/submitters/${ALDER}?planYear=${year}`)).planCodes.join(' ')),
      );
    await importing(alderWith('A1 C3'));
    expect(await alderIn([2025, 2026, 2027])).toEqual(['A1', 'A1 C3', '']);
    await importing({ ...alderWith('A1 C4'), '2027-rates.csv': rates }, '--plan-year', '2026');
    expect(await alderIn([2025, 2026, 2027])).toEqual(['A1', 'A1 C4', '']);
    await admin.ok('PATCH', `/submitters/${ALDER}`, { planCodes: ['A1'] });
    await admin.ok('PATCH', `/submitters/${ALDER}`, { planCodes: ['B7'], planYear: 2027 });
    expect(await alderIn([2025, 2026, 2027, 2028])).toEqual(['A1', 'A1', 'B7', 'B7']);
    expect(await importing(alderWith('A1'), '--plan-year', 'next')).toMatchObject({ code: 2 });
  });

  it('keep a plan from having two carriers in any year', async () => {
    await admin.ok('PATCH', `/submitters/${CEDAR}`, { planCodes: ['A1', 'D4'], planYear: 2027 });
    expect(
      await admin.post('/submitters', { id: 'DELTA01', side: 'carrier', name: 'Delta', planCodes: ['D4'] }),
    ).toMatchObject({
      status: 409,
      body: { problems: [{ message: `D4 would belong to ${CEDAR} and DELTA01 in 2027.` }] },
    });
  });

  it('own their plans once their year has begun', async () => {
    system.clock.setTo('2027-03-10');
    await runQuarter(admin, { [NORTH]: [steady, hired], [CEDAR]: [steady] }, '2027Q1');
    expect(await discrepanciesOf(admin, hired, '2027Q1')).toMatchObject([{ codes: [163], carrierId: CEDAR }]);
    await reconcile(admin, '2026Q4');
    expect(await discrepanciesOf(admin, hired)).toMatchObject([{ carrierId: ALDER, state: 'awaiting-carrier' }]);
  });
});

describe('a plan year with no rates', () => {
  let sent: number;

  it('is told to the administrators two weeks ahead, once', async () => {
    await mailOn(system, '2028-02-10');
    expect(await mailOn(system, '2028-02-17')).toMatchObject([
      { to: 'admin@example.org', subject: expect.stringContaining('Load the 2028 rates before March 1') },
    ]);
    expect(await mailOn(system, '2028-02-18')).toEqual([]);
  });

  it('asks no one for a file, and tells the administrators each day', async () => {
    for (const day of ['2028-03-01', '2028-03-02']) {
      expect(await mailOn(system, day)).toMatchObject([
        { to: 'admin@example.org', subject: expect.stringContaining('2028Q1 is held up') },
      ]);
    }
  });

  it('keeps a file waiting and says so, but rejects one whose year is mistyped', async () => {
    expect(await send(north, fileOf(NORTH, [steady], { quarter: '2082Q1' }))).toMatchObject({ codes: [308] });
    await system.mail();
    ({ id: sent } = await north.ok(
      'POST',
      '/transmissions?name=a.txt',
      fileOf(NORTH, [steady], { quarter: '2028Q1' }),
    ));
    await eventually(async () => expect(system.mailbox.received).toHaveLength(1));
    expect(await system.mail()).toMatchObject([
      { to: 'north@example.org', subject: expect.stringContaining('waits for the 2028 rates') },
    ]);
    expect(await north.ok('GET', `/transmissions/${sent}`)).toMatchObject({ status: 'received' });
  });

  it('goes on by itself once they are loaded', async () => {
    await admin.ok('PUT', '/rates/2028?name=rates.csv', rates);
    expect(await processed(north, sent)).toMatchObject({ status: 'accepted', inError: 0 });
    expect(whoGot(await mailOn(system, '2028-03-03'))).toEqual(['A alder', 'A cedar', 'A north', 'A south', 'A west']);
  });
});
