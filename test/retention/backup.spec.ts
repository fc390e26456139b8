import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { AuditVerificationService, Caller } from '@cler/access';
import { ArchiveService, BackupService, restoreBackup } from '@cler/retention';
import { connectionOptions } from '@cler/platform';
import { generateKey } from '@cler/encryption';
import { WorkerModule } from '@cler/worker';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { DataSource } from 'typeorm';
import { flipByte, heldUp } from './faults';
import { Installation } from './installation';
import { buildWorld, KEPT, LATER, OLD } from './world';

const AUDIT = ['audit_entry', 'audit_head'];

let world: Installation, seenOf, token: string, offsite: Installation, file: string, keys: string, original, made;

beforeAll(async () => {
  ({ world, seenOf, token } = await buildWorld());
  await world.query(`UPDATE policy SET escalation_fail_count = 2; DELETE FROM response_code WHERE code = 612`);
  offsite = await Installation.blank({ embedded: true });
  [file, keys] = [offsite.path('backup'), offsite.path('backup.keys')];
  original = await world.contents();
  made = await world.cler('backup', file, '--keys-to', keys);
});
afterAll(() => Installation.removeAll());

const backUp = (site: Installation, path: string) =>
  site.services((app) => app.get(BackupService).create(Caller.COMMAND_LINE, path));

it('restores into an empty folder, with every row, sequence, rule and file as it was', async () => {
  expect(made).toMatchObject({ code: 0, out: expect.stringContaining('and verified it') });
  const target = await Installation.blank({ embedded: true });
  const restored = await offsite.cler('backup', 'restore', file, '--data', target.path(), '--keys', keys);
  expect(restored).toMatchObject({ code: 0, err: '', out: expect.stringMatching(/^Restored \d+ rows and \d+ files/) });

  const contents = await target.contents();
  const added = contents.audit_entry.filter((entry) => !original.audit_entry.includes(entry));
  expect(added.map((entry) => JSON.parse(entry).action)).toEqual(['backup.restore']);
  expect({ ...contents, audit_entry: 0, audit_head: 0 }).toEqual({ ...original, audit_entry: 0, audit_head: 0 });
  expect((await target.services((app) => app.get(AuditVerificationService).verify())).fault).toBeNull();
});

it('holds neither the keys nor anything in clear', async () => {
  const bytes = await readFile(file);
  const secret = (await readFile(keys, 'utf8')).trim().slice(2);
  for (const text of [secret, Buffer.from(secret, 'base64'), OLD, 'North Office'])
    expect(bytes.includes(text)).toBe(false);
});

it('carries archives along, into an external database with its keys in CLER_KEYS', async () => {
  const site = await world.copy();
  const seen = await seenOf(site, OLD);
  await site.services((app) => app.get(ArchiveService).archive(Caller.COMMAND_LINE, OLD));
  await backUp(site, site.path('backup'));
  const target = (await Installation.blank()).with({
    CLER_NOW: LATER,
    CLER_KEYS: (await readFile(keys, 'utf8')).trim(),
  });
  await restoreBackup(site.path('backup'), target.settings);
  await target.services((app) => app.get(ArchiveService).restore(Caller.COMMAND_LINE, OLD));
  expect(await seenOf(target, OLD)).toEqual(seen);
  expect(await readdir(target.path())).toEqual(['files']);
});

it('holds one instant, whatever is changed while it is being written', async () => {
  const site = await world.copy();
  const { work, release } = await heldUp(site, 'LOCK contact', () => backUp(site, site.path('backup')));
  await site.serving(async (url) => {
    const admin = new Client(url, token);
    await admin.ok('POST', `/quarters/${KEPT}/reconciliations`);
  });
  await site.query(`UPDATE transmission SET name = 'changed'`);
  await release();
  await work;

  const target = await Installation.blank();
  await restoreBackup(site.path('backup'), target.settings, keys);
  const except = [...AUDIT, 'sequences'];
  expect(await target.contents({ except })).toEqual(await world.contents({ except }));
});

it('finishes a reconciliation that was under way', async () => {
  const site = await world.copy();
  const seen = await seenOf(site, KEPT);
  await site.query(`
    WITH begun AS (
      INSERT INTO run (quarter, status, requested_by, after_transmission_id, requested_at) VALUES ('${KEPT}', 'running', '', 0, now()) RETURNING id
    ) INSERT INTO run_file SELECT begun.id, t.id, 0, TRUE FROM begun, transmission t WHERE quarter = '${KEPT}' AND status = 'accepted'`);
  await backUp(site, site.path('backup'));
  const target = (await Installation.blank()).with({ CLER_NOW: '2027-09-10' });
  await restoreBackup(site.path('backup'), target.settings, keys);
  const finished = () =>
    eventually(async () => expect(await target.query(`SELECT FROM run WHERE status <> 'completed'`)).toEqual([]));
  await target.serving(finished, [WorkerModule]);
  expect(await seenOf(target, KEPT)).toEqual(seen);
});

describe('across releases', () => {
  /** A release that has one more migration, which changes the rows that are there. */
  class Later9999999999999 {
    up = (runner) =>
      runner.query(`ALTER TABLE submitter RENAME name TO title; UPDATE submitter SET title = upper(title)`);
  }

  it("loads at the backup's own migration level, and then migrates forward", async () => {
    const initialize = DataSource.prototype.initialize;
    const later = jest.spyOn(DataSource.prototype, 'initialize').mockImplementation(function (this: DataSource) {
      return initialize.call(
        this.setOptions({ migrations: [...(connectionOptions('').migrations as string[]), Later9999999999999] }),
      );
    });
    const target = await Installation.blank();
    await restoreBackup(file, target.settings, keys).finally(() => later.mockRestore());
    expect(await target.query('SELECT title FROM submitter')).toContainEqual({ title: 'NORTH OFFICE' });
  });

  it('refuses the backup of a later release, and leaves the target empty', async () => {
    const site = await world.copy();
    await site.services(async (app) => {
      await site.query(`INSERT INTO migrations (timestamp, name) VALUES (9999999999999, '${Later9999999999999.name}')`);
      await app.get(BackupService).create(Caller.COMMAND_LINE, site.path('backup'));
    });
    const target = await Installation.blank();
    await expect(restoreBackup(site.path('backup'), target.settings, keys)).rejects.toThrow('A later release');
    expect(await target.query(`SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
  });
});

describe('a restore refuses', () => {
  it('a folder, a database or a file store that is not empty', async () => {
    await expect(restoreBackup(file, offsite.with({ CLER_DATA: world.path() }).settings)).rejects.toThrow(
      'not an empty folder',
    );
    const target = await Installation.blank();
    const inUse = target.with({ DATABASE_URL: world.environment.DATABASE_URL });
    await expect(restoreBackup(file, inUse.settings, keys)).rejects.toThrow('The database is not empty');
    const shared = target.with({ CLER_FILES: world.path('files') });
    await expect(restoreBackup(file, shared.settings, keys)).rejects.toThrow(/file store .* is not empty/);
    expect(await readdir(target.path())).toEqual([]);
  });

  it('missing and wrong keys', async () => {
    const target = await Installation.blank({ embedded: true });
    await expect(restoreBackup(file, target.settings)).rejects.toThrow('Name the file of keys with --keys');
    const having = (id: number) => target.with({ CLER_KEYS: `${id}:${generateKey(id).secret}` }).settings;
    await expect(restoreBackup(file, having(2))).rejects.toThrow('Key 1 is missing from CLER_KEYS');
    await expect(restoreBackup(file, having(1))).rejects.toThrow('is not the one that encrypted the backup');
  });

  it('a backup that is changed anywhere, cut short or none at all, before it writes anything', async () => {
    const target = await Installation.blank({ embedded: true });
    const [good, bad] = [await readFile(file), offsite.path('bad')];
    const attempt = () => expect(restoreBackup(bad, target.settings, keys)).rejects;
    for (const at of [...Array.from({ length: 120 }, (_, index) => 13 + index), good.length >> 1, -1]) {
      await writeFile(bad, good);
      await flipByte(bad, at);
      await attempt().toThrow('is damaged or cut short');
    }
    for (const length of [20, 92, 100, 200, good.length - 1]) {
      await writeFile(bad, good.subarray(0, length));
      await attempt().toThrow('is damaged or cut short');
    }
    await writeFile(bad, 'id,name\n');
    await attempt().toThrow('is not a backup');
    expect(await readdir(target.path())).toEqual([]);
  });
});

it('overwrites no file, and backs up no mistyped data folder', async () => {
  await expect(backUp(world, file)).rejects.toThrow('exists');
  await expect(backUp(world, `${file}/below`)).rejects.toThrow('No backup was made');
  await mkdir(offsite.path('typo'));
  const refused = await offsite.cler('backup', offsite.path('other'), '--data', offsite.path('typo'));
  expect(refused).toMatchObject({ code: 2, err: expect.stringContaining('holds no CLER data') });
});
