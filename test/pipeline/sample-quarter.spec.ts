import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { inPackage, sql } from '@cler/platform';
import { writeSample } from '@cler/samples';
import { findings, importReference, processed, reconcile, rowsOf } from '@test/files';
import { storedRecords } from '@test/stored-records';
import { System } from '@test/system';

const ENROLLEES = 12_000;

let system: System, admin, dir: string, sample, run;

beforeAll(async () => {
  // A setting of release 0.1.0, which must still be accepted.
  system = await System.start({ CLER_OWN_PARTITION_MIB: '1' });
  admin = await system.as('admin');
  dir = join(system.folder, 'sample');
  sample = writeSample(dir, { enrollees: ENROLLEES, seed: 7 });
  await importReference(system, join(dir, 'reference'));
  const ids = [];
  for (const { path } of sample.files)
    ids.push((await admin.ok('POST', `/transmissions?name=${basename(path)}`, await readFile(path))).id);
  run = await reconcile(admin);
  for (const id of ids) expect((await processed(admin, id)).status).toBe('accepted');
});
afterAll(() => system.stop());

const byPlace = (rows, columns: string[]) => rows.map((row) => columns.map((column) => row[column]).join('|')).sort();

it('finds exactly the faults that were planted', async () => {
  const columns = ['file', 'line', 'status', 'codes', 'rule'];
  const planted = rowsOf(await readFile(join(dir, 'planted.csv')));
  expect(planted.length).toBeGreaterThan(ENROLLEES / 25);
  expect(byPlace(await findings(admin), columns)).toEqual(byPlace(planted, columns));
});

it('gives the same findings as the command, in every column', async () => {
  const out = join(dir, 'out');
  const args = [
    'reconcile',
    join(dir, 'files'),
    '--quarter',
    '2026Q4',
    '--reference',
    join(dir, 'reference'),
    '--out',
    out,
  ];
  await promisify(execFile)(process.execPath, [inPackage('dist/apps/cli/src/main.js'), ...args]);
  const expected = rowsOf(await readFile(join(out, 'findings.csv')));
  const columns = Object.keys(expected[0]);
  expect(byPlace(await findings(admin), columns)).toEqual(byPlace(expected, columns));
});

it('loads every record once, and gives each one status', async () => {
  const records = sample.files.reduce((sum, file) => sum + file.records, 0);
  const places = await storedRecords(system.app);
  expect([places.length, new Set(places).size]).toEqual([records, records]);
  expect(Object.values<number>(run.totals).reduce((sum, count) => sum + count)).toBe(records);
});

it('counts for each party what its list holds, before and after a bulk answer', async () => {
  const office = sample.files.find(({ side }) => side === 'payroll').submitter;
  const carrier = sample.files.find(({ side }) => side === 'carrier').submitter;
  const clients = [admin, await system.as('payroll', office), await system.as('carrier', carrier)];
  const expectCountsToAgree = async () => {
    for (const client of clients) {
      const rows = (await findings(client)).filter((row) => row.discrepancy_id);
      const count = (state: string) =>
        new Set(rows.filter((row) => row.state === state).map((row) => row.discrepancy_id)).size;
      const { byState } = await client.ok('GET', '/quarters/2026Q4/overview');
      expect(count('open') + count('awaiting-carrier')).toBeGreaterThan(0);
      for (const state of ['open', 'awaiting-carrier']) {
        expect(byState[state]).toBe(count(state));
        expect((await client.ok('GET', `/discrepancies?state=${state}`)).total).toBe(count(state));
      }
    }
  };
  await expectCountsToAgree();
  const { done } = await clients[1].ok('POST', '/discrepancies/resolutions', {
    filter: { code: 164 },
    reason: 521,
    action: 611,
  });
  expect(done).toBeGreaterThan(0);
  await expectCountsToAgree();
});

it('changes no discrepancy when it is run again', async () => {
  const storedIds = () => system.database.column(sql`SELECT id FROM finding ORDER BY id`);
  const [before, stored] = [await findings(admin), await storedIds()];
  await reconcile(admin);
  expect(await findings(admin)).toEqual(before);
  expect(await storedIds()).toEqual(stored);
});
