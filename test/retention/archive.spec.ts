import { readdir, readFile, rename, rm } from 'node:fs/promises';
import { Caller } from '@cler/access';
import { ArchiveService, rotateKeys } from '@cler/retention';
import { DISCREPANCIES_LOCK } from '@cler/reconciliation';
import { FileStore } from '@cler/encryption';
import { WorkerModule } from '@cler/worker';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { flipByte, heldUp, killAt } from './faults';
import { Installation } from './installation';
import { buildWorld, KEPT, OLD } from './world';

const BOOKKEEPING = ['audit_entry', 'audit_head', 'archive', 'archives', 'installation_fact', 'diagnosis_request'];
const BEFORE_DELETING = `SELECT pg_advisory_xact_lock(hashtextextended('${DISCREPANCIES_LOCK}', 0))`;

let world: Installation, seenOf, token: string, original, site: Installation;

beforeAll(async () => {
  ({ world, seenOf, token } = await buildWorld());
  original = await world.contents({ except: BOOKKEEPING });
});
beforeEach(async () => {
  site = await world.copy();
});
afterAll(() => Installation.removeAll());

const using = <T>(work: (archives: ArchiveService) => Promise<T>, at = site) =>
  at.services((app) => work(app.get(ArchiveService)));
const archive = (quarter = OLD, at = site) => using((archives) => archives.archive(Caller.COMMAND_LINE, quarter), at);
const restore = () => using((archives) => archives.restore(Caller.COMMAND_LINE, OLD));
const expectAsAtFirst = async () => expect(await site.contents({ except: BOOKKEEPING })).toEqual(original);
const audited = () =>
  site.query(`SELECT actor, action, subject FROM audit_entry WHERE action LIKE 'quarter.%' ORDER BY position`);
const archiveFiles = async () => (await site.contents()).files.filter((file) => file.startsWith('archives/'));

it('takes an old quarter offline, and restores it equal to the original', async () => {
  const [old, kept] = [await seenOf(site, OLD), await seenOf(site, KEPT)];
  expect(old.hits).toHaveLength(2);
  expect(old.households[0].items[0].members).toMatchObject([{ codes: [182], review: { state: 'open' } }]);
  expect((await site.cler('archive')).out).toMatch(/^2026Q4 is archived: \d+ rows and \d+ files/);

  const left = await site.contents({ except: [...BOOKKEEPING, 'mail', 'quarter', 'step_done'] });
  expect(JSON.stringify(left).toUpperCase()).not.toContain(OLD);
  // The two quarters were played alike.
  for (const name of [
    'files',
    'line_block',
    'member_block',
    'index_block',
    'entry_record',
    'run_file',
    'discrepancy_move',
    'form',
  ])
    expect([name, left[name].length * 2]).toEqual([name, original[name].length]);
  expect(await seenOf(site, KEPT)).toEqual(kept);
  const answer = await site.serving((url) => new Client(url, token).get(`/quarters/${OLD}/findings.csv`));
  expect(answer.status).toBe(409);
  const [, stored] = /2026Q4 +2032-03-02 .* (archives\S+)\n.*is whole/.exec(
    (await site.cler('archives', '--verify')).out,
  );
  expect((await readFile(site.path('files', stored))).includes(OLD)).toBe(false);

  expect((await site.cler('restore', '2026q4')).out).toContain('It stays until May 31, 2032');
  await expectAsAtFirst();
  expect(await seenOf(site, OLD)).toEqual(old);
  expect(await audited()).toEqual([
    { actor: 'the command line', action: 'quarter.archive', subject: OLD },
    { actor: 'the command line', action: 'quarter.restore', subject: OLD },
  ]);
});

it('refuses a quarter of the current or five previous years, one that it does not hold, and one at work', async () => {
  await expect(archive(KEPT)).rejects.toThrow('Only quarters before 2027Q1');
  await expect(archive(OLD, site.with({ CLER_NOW: '2032-02-29T23:00' }))).rejects.toThrow('must stay online');
  await expect(archive('2001Q1')).rejects.toThrow('holds no quarter');
  await expect(restore()).rejects.toThrow('is not archived');
  await expectAsAtFirst();
  await site.query(
    `INSERT INTO run (quarter, requested_by, after_transmission_id, requested_at) VALUES ('${OLD}', '', 0, now())`,
  );
  await expect(archive()).rejects.toThrow('is being processed');
});

it('archives once on schedule with two workers, and leaves a restored quarter for 90 days', async () => {
  const isArchived = () =>
    eventually(async () =>
      expect(await site.query('SELECT FROM archive WHERE left_to_remove IS NULL')).toHaveLength(1),
    );
  await Promise.all([1, 2].map(() => site.serving(isArchived, [WorkerModule])));
  expect(await audited()).toEqual([{ actor: 'the schedule', action: 'quarter.archive', subject: OLD }]);

  await restore();
  await using((archives) => archives.archiveOnSchedule(), site.with({ CLER_NOW: '2032-05-31T23:00' }));
  expect(await audited()).toHaveLength(2);
  await using((archives) => archives.archiveOnSchedule(), site.with({ CLER_NOW: '2032-06-01T01:00' }));
  expect(await audited()).toHaveLength(3);
  expect(await archiveFiles()).toHaveLength(1);
});

it('loses nothing when it is killed before or after the rows are deleted, or while it restores', async () => {
  await killAt(site, 'LOCK audit_head', 'archive', OLD);
  await expectAsAtFirst();
  jest.spyOn(FileStore.prototype, 'remove').mockRejectedValueOnce(new Error('Stopped after the rows had gone'));
  await expect(archive()).rejects.toThrow('Stopped');
  expect((await site.cler('archive', OLD)).out).toContain('2026Q4 is archived');
  expect(await readdir(site.path('files/scans'))).toHaveLength(4);
  await killAt(site, 'LOCK audit_head', 'restore', OLD);
  await restore();
  await expectAsAtFirst();
});

it.each([
  ['changed', `UPDATE discrepancy SET cause = 'late' WHERE quarter = '${OLD}'`],
  ['added', `INSERT INTO entry_record (batch_id, sealed_record) SELECT batch_id, sealed_record FROM entry_record`],
])('deletes nothing when a row is %s after the archive was written', async (_, change) => {
  const { work, release } = await heldUp(site, BEFORE_DELETING, () => archive().catch((error) => error));
  await site.query(change);
  const changed = await site.contents({ except: BOOKKEEPING });
  await release();
  expect((await work).message).toContain('changed while it was being archived');
  expect(await site.contents({ except: BOOKKEEPING })).toEqual(changed);
  expect(await archiveFiles()).toEqual([]);
});

it('deletes nothing when the store spoils the archive, or has lost a file', async () => {
  await site.services(async (app) => {
    const { storage } = app.get(FileStore);
    const put = storage.put.bind(storage);
    storage.put = (name, bytes) => put(name, bytes).then(() => flipByte(site.path('files', name), -40));
    await expect(app.get(ArchiveService).archive(Caller.COMMAND_LINE, OLD)).rejects.toThrow('did not read back');
  });
  await expectAsAtFirst();
  const [{ stored_as }] = await site.query(`SELECT stored_as FROM transmission WHERE quarter = '${OLD}'`);
  await flipByte(site.path('files', stored_as), 30);
  await expect(archive()).rejects.toThrow(`${stored_as} is damaged`);
  await rm(site.path('files', stored_as));
  await expect(archive()).rejects.toThrow(`lacks ${stored_as}`);
});

it('restores nothing from an archive that is missing or damaged, and says where a good copy belongs', async () => {
  const { storedAs } = await archive();
  const path = site.path('files', storedAs);
  await rename(path, site.path('elsewhere'));
  await expect(restore()).rejects.toThrow(`is missing. Put a good copy in the file store as ${storedAs}`);
  await rename(site.path('elsewhere'), path);
  await flipByte(path, -100);
  await expect(restore()).rejects.toThrow('is damaged');
  expect(await site.cler('archives', '--verify')).toMatchObject({
    code: 1,
    out: expect.stringContaining('is damaged'),
  });
  await flipByte(path, -100);
  await restore();
  await expectAsAtFirst();
});

it('restores after migrations have added and widened columns, and after two rotations', async () => {
  const migrate = `
    ALTER TABLE discrepancy ADD flag boolean NOT NULL DEFAULT TRUE, ADD sealed_extra bytea;
    ALTER TABLE line_block ADD region text, ALTER first_line TYPE bigint;
    ALTER TABLE form ALTER version TYPE bigint`;
  const neverArchived = await world.copy();
  await neverArchived.query(migrate);
  await archive();
  await site.query(migrate);
  await rotateKeys(site.settings);
  await rotateKeys(site.settings);
  await restore();

  const options = { inClear: true, except: [...BOOKKEEPING, 'key_record'] };
  expect(await site.contents(options)).toEqual(await neverArchived.contents(options));
  expect(await seenOf(site, OLD)).toEqual(await seenOf(neverArchived, OLD));
});
