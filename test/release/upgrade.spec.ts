// Every release leaves a folder here. Its keys and token protect nothing but its own invented data.
import { readdirSync, readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AuditVerificationService } from '@cler/access';
import { restoreBackup } from '@cler/retention';
import { Settings, sql } from '@cler/platform';
import { Client } from '@test/client';
import { dumpOf, namesIn } from '@test/database-dump';
import { eventually } from '@test/eventually';
import { findings, reconcile } from '@test/files';
import { CLER, cler, Running } from '@test/processes';
import { scratchDatabase } from '@test/scratch-database';
import { storedRecords } from '@test/stored-records';
import { System } from '@test/system';
import { Client as Postgres } from 'pg';
import { allowingAdditions, readAll } from './readings';

const RELEASES = 'test/fixtures/releases';
/** Its records have to be indexed again, and its names sealed. */
const FIRST = '0.1.0';

/** Holds the row of the last file to be indexed, and kills the worker that waits for it. */
async function killMidUpgrade(stores: { DATABASE_URL: string }) {
  const postgres = new Postgres(stores.DATABASE_URL);
  await postgres.connect();
  try {
    await postgres.query('BEGIN');
    await postgres.query(`SELECT FROM transmission WHERE status = 'accepted' ORDER BY id DESC LIMIT 1 FOR UPDATE`);
    const worker = await Running.start(process.execPath, [CLER, 'worker'], /Upgrade: indexing .*, 0%/, stores);
    const left = `SELECT FROM transmission WHERE status = 'accepted' AND NOT is_indexed`;
    await eventually(async () => expect((await postgres.query(left)).rowCount).toBe(1)).finally(() =>
      worker.stop('SIGKILL'),
    );
  } finally {
    await postgres.end();
  }
}

describe.each(readdirSync(RELEASES))('data stored by release %s', (release) => {
  const inFixture = (name: string) => join(RELEASES, release, name);
  const { now, token, answers } = JSON.parse(readFileSync(inFixture('expected.json'), 'utf8'));

  it.each(['online', 'archived'])('opens whole when it was %s, and can be reconciled again', async (kind) => {
    const [database, folder] = [await scratchDatabase({ empty: true }), await mkdtemp(join(tmpdir(), 'cler-upgrade-'))];
    const stores = { DATABASE_URL: database.url, CLER_DATA: folder, CLER_NOW: now };
    await restoreBackup(inFixture(`${kind}.cler`), new Settings(stores), inFixture('keys'));
    if (kind === 'archived') {
      const { code, stderr } = await cler(['restore', '2026Q4'], stores);
      expect(code).toBe(0);
      if (release === FIRST) expect(stderr).toMatch(/Upgrade: indexing .*, 0%[^]*Upgrade: indexing .*, done/);
    } else if (release === FIRST) await killMidUpgrade(stores);
    const system = await System.start(stores);
    try {
      const admin = new Client(system.url, token);
      expect(await readAll(admin, Object.keys(answers))).toMatchObject(allowingAdditions(answers));
      expect(namesIn(await dumpOf(system.database))).toEqual([]);
      const inForce = sql`SELECT sum(records) FROM transmission WHERE status = 'accepted' AND content = 'enrollment'`;
      expect(await storedRecords(system.app)).toHaveLength(await system.database.value<number>(inForce));
      const answered = async () => (await findings(admin)).map(({ discrepancy_id, state }) => [discrepancy_id, state]);
      const before = await answered();
      await reconcile(admin);
      expect(await answered()).toEqual(before);
      expect(await system.get(AuditVerificationService).verify()).toMatchObject({ fault: null });
    } finally {
      await system.stop();
      await Promise.all([database.drop(), rm(folder, { recursive: true })]);
    }
  });
});
