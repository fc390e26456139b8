import { readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from '@cler/platform';
import { lookUp } from '@cler/record-index';
import { IndexMergeService, RecordIndexService, RecordLookupService } from '@cler/transmissions';
import { eventually } from '@test/eventually';
import {
  ALDER,
  enrollee,
  fileOf,
  findings,
  importReference,
  NORTH,
  reconcile,
  runQuarter,
  send,
  SOUTH,
} from '@test/files';
import { storedRecords } from '@test/stored-records';
import { System } from '@test/system';

const QUARTER = '2026Q4';
const people = Array.from({ length: 400 }, (_, n) =>
  enrollee(n, { payrollId: `P${n}`, lastName: n < 70 ? 'MARSH' : 'REED' }),
);

let system: System, admin;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  admin = await system.as('admin');
  await runQuarter(admin, { [NORTH]: people, [ALDER]: people });
});
afterAll(() => system.stop());

const count = (query) => system.database.value<number>(sql`SELECT count(*) FROM ${query}`);
const search = async (query) => (await admin.ok('POST', '/enrollees/search', query)).items;
const merge = () => system.get(IndexMergeService).merge(QUARTER);
const scanFolder = () => join(system.folder, 'files/scans');

describe('the scans that files leave for the runs', () => {
  const scansAsWritten = async () =>
    Promise.all(
      (await readdir(scanFolder())).sort().map(async (name) => (await stat(join(scanFolder(), name))).mtimeMs),
    );
  const codes = async () => new Set((await findings(admin)).map(({ codes }) => codes));

  it('serve a rerun, also after a change that no edit depends on', async () => {
    const before = await scansAsWritten();
    expect(before).toHaveLength(2);
    await admin.ok('PATCH', `/submitters/${NORTH}`, { name: 'Northern Office' });
    await reconcile(admin);
    expect(await scansAsWritten()).toEqual(before);
  });

  it('give way to reference data that has changed since, and again when it changes back', async () => {
    await admin.ok('PATCH', `/submitters/${NORTH}`, { pois: ['2002'] });
    await reconcile(admin);
    expect(await codes()).toContain('203');
    await admin.ok('PATCH', `/submitters/${NORTH}`, { pois: ['1001'] });
    await reconcile(admin);
    expect(await codes()).not.toContain('203');
  });

  it('are made anew when one is lost and one is damaged', async () => {
    const [lost, damaged] = await readdir(scanFolder());
    await rm(join(scanFolder(), lost));
    await writeFile(join(scanFolder(), damaged), 'CLER');
    expect((await reconcile(admin)).totals).toMatchObject({ matched: 800 });
  });
});

describe('the index of records', () => {
  it('pages through people of one name, and shows each record once', async () => {
    const pages = await Promise.all([1, 2, 3, 4].map((page) => search({ name: 'marsh', pageSize: 45, page })));
    expect(pages.map((items) => items.length)).toEqual([45, 45, 45, 5]);
    expect(new Set(pages.flat().map(({ transmissionId, line }) => `${transmissionId}:${line}`)).size).toBe(140);
  });

  it('forgets a replaced file at once, and gives up its space at the merge', async () => {
    const [kept, left] = people;
    const blocks = await count(sql`line_block`);
    await send(admin, fileOf(NORTH, [{ ...kept, pseudoSsn: '900112233' }], { processingCode: 'R' }));
    await send(admin, fileOf(NORTH, [kept], { processingCode: 'R' }));
    const found = async () => [(await search({ ssn: kept.ssn })).length, (await search({ ssn: left.ssn })).length];
    expect(await found()).toEqual([2, 1]);
    await merge();
    expect(await found()).toEqual([2, 1]);
    expect(await storedRecords(system.app)).toHaveLength(401);
    expect([await count(sql`index_segment`), await count(sql`pseudo_ssn_record`)]).toEqual([2, 0]);
    expect(await count(sql`line_block`)).toBeLessThan(blocks);
    expect(await readdir(scanFolder())).toHaveLength(2);
  });

  it('answers a query whole when a merge takes its segments away under it', async () => {
    await send(admin, fileOf(SOUTH, [{ ...people[1], payrollOffice: SOUTH }]));
    let attempts = 0;
    const [matches] = await system.get(RecordIndexService).read('ids', [QUARTER], async (index) => {
      if (++attempts === 1) await merge();
      return lookUp(index, [{ ssn: people[1].ssn }]);
    });
    expect([attempts, matches.map(({ submitterId }) => submitterId)]).toEqual([2, [ALDER, SOUTH]]);
  });

  it('is merged by the worker soon after a burst of files', async () => {
    for (let n = 0; n < 16; n++) await send(admin, fileOf(SOUTH, [enrollee(500 + n)], { processingCode: 'A' }));
    await eventually(async () => expect(await count(sql`index_segment`)).toBe(2));
    expect(await storedRecords(system.app)).toHaveLength(418);
  });

  it('starts without a file that an upgrade cannot read, decides nothing without it, and takes it in once it is back', async () => {
    const storedAs = await system.database.value<string>(
      sql`SELECT stored_as FROM transmission WHERE submitter_id = ${ALDER}`,
    );
    const path = join(system.folder, 'files', storedAs);
    const paidFor = () =>
      system.get(RecordLookupService).withIds(QUARTER, ['payroll'], { ssns: [], payrollIds: ['P0'] });
    await system.database.run(sql`TRUNCATE line_block, index_block, index_segment`);
    await system.database.run(sql`UPDATE transmission SET is_indexed = FALSE`);
    await system.restart({}, () => rename(path, `${path}.away`));
    expect(await storedRecords(system.app)).toHaveLength(18);
    await expect(paidFor()).rejects.toThrow('put that file back');

    await system.restart({}, () => rename(`${path}.away`, path));
    expect(await storedRecords(system.app)).toHaveLength(418);
    expect(await paidFor()).toMatchObject([{ submitterId: NORTH, record: { ssn: people[0].ssn } }]);
  });
});
