import { randomUUID } from 'node:crypto';
import { readdir, utimes, writeFile } from 'node:fs/promises';
import { Caller } from '@cler/access';
import { ArchiveService, OrphanedFileService, rotateKeys } from '@cler/retention';
import { FileStore } from '@cler/encryption';
import { Installation } from './installation';
import { buildWorld, KEPT, OLD } from './world';

const HOUR = 3_600_000;
const ORPHANS = [
  ...[
    `transmissions/${randomUUID()}`,
    `transmissions/${randomUUID()}.converted`,
    `transmissions/${randomUUID()}.999`,
    `samples/${randomUUID()}`,
    `scans/${randomUUID()}`,
    'corrective-files/900.txt',
  ],
  ...['reports/900', `archives/${OLD}-${randomUUID()}`, 'runs/1-reference', 'runs/1-scan-3'],
];
const UNFINISHED = `transmissions/.${randomUUID()}.${randomUUID()}.partial`;
const UNKNOWN = ['notes.partial', `imports/${randomUUID()}`, 'transmissions/copy', 'runs/900-scan-1'];

let world: Installation, site: Installation, before: string[];

beforeAll(async () => ({ world } = await buildWorld()));
afterAll(() => Installation.removeAll());

const sweep = (at = site) => at.services((app) => app.get(OrphanedFileService).sweep());
const stored = async () => (await readdir(site.path('files'), { recursive: true })).filter((name) => name !== 'watch');

async function age(hours: number) {
  const then = new Date(Date.now() - hours * HOUR);
  for (const name of await stored()) await utimes(site.path('files', name), then, then);
}

async function removedBySweep(at = site) {
  await sweep(at);
  const left = await stored();
  return before.filter((name) => !left.includes(name)).sort();
}

// The database has watched the store for a week, and every file is 25 hours old.
beforeEach(async () => {
  site = await world.copy();
  await site.services(async (app) => {
    await app.get(ArchiveService).archive(Caller.COMMAND_LINE, OLD);
    for (const name of [...ORPHANS, UNFINISHED, ...UNKNOWN]) await app.get(FileStore).write(name, []);
  });
  await writeFile(site.path('files/transmissions', randomUUID()), 'Not sealed by CLER.');
  await site.query(`
    INSERT INTO run (id, quarter, status, requested_by, after_transmission_id, requested_at) VALUES (900, '${KEPT}', 'running', '', 0, now())`);
  await sweep();
  await site.query(`
    UPDATE installation_fact SET value = value::jsonb || '{"since": ${Date.now() - 7 * 24 * HOUR}}' WHERE name = 'watch-of-files'`);
  await age(25);
  before = await stored();
});

it('removes unfinished writes, files that no row names and scratch files of dead runs, once they are a day old', async () => {
  await age(23);
  expect(await removedBySweep()).toEqual([]);
  await age(25);
  expect(await removedBySweep()).toEqual([...ORPHANS, UNFINISHED].sort());
});

describe('leaves every finished file', () => {
  it('to a copy of the database, and afterward to the database that shares its store with one', async () => {
    const copy = (await site.copy()).with({ CLER_FILES: site.path('files') });
    await copy.query('TRUNCATE corrective_file CASCADE');
    expect(await removedBySweep(copy)).toEqual([UNFINISHED]);
    expect(await removedBySweep(copy)).toEqual([UNFINISHED]);
    expect(await removedBySweep()).toEqual([UNFINISHED]);
  });

  it('to a new, empty database', async () => {
    const wrong = site.with({ DATABASE_URL: (await Installation.blank()).environment.DATABASE_URL });
    await sweep(wrong);
    expect(await removedBySweep(wrong)).toEqual([UNFINISHED]);
  });

  it('to a database whose tables have been loaded again from a dump', async () => {
    await site.query(`
      CREATE TEMPORARY TABLE dump AS TABLE installation_fact; TRUNCATE installation_fact; INSERT INTO installation_fact TABLE dump`);
    expect(await removedBySweep()).toEqual([UNFINISHED]);
  });

  it('that a rotation has written anew', async () => {
    await rotateKeys(site.settings);
    await age(25);
    expect(await removedBySweep()).toEqual([UNFINISHED]);
  });
});
