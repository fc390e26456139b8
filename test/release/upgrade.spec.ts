// Every release leaves a folder here. Its keys and token protect nothing but its own invented data.
import { readdirSync, readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AuditVerificationService } from '@cler/access';
import { restoreBackup } from '@cler/retention';
import { Settings } from '@cler/platform';
import { Client } from '@test/client';
import { findings, reconcile } from '@test/files';
import { cler } from '@test/processes';
import { scratchDatabase } from '@test/scratch-database';
import { System } from '@test/system';
import { allowingAdditions, readAll } from './readings';

const RELEASES = 'test/fixtures/releases';

describe.each(readdirSync(RELEASES))('data stored by release %s', (release) => {
  const inFixture = (name: string) => join(RELEASES, release, name);
  const { now, token, answers } = JSON.parse(readFileSync(inFixture('expected.json'), 'utf8'));

  it.each(['online', 'archived'])('opens whole when it was %s, and can be reconciled again', async (kind) => {
    const [database, folder] = [await scratchDatabase({ empty: true }), await mkdtemp(join(tmpdir(), 'cler-upgrade-'))];
    const stores = { DATABASE_URL: database.url, CLER_DATA: folder, CLER_NOW: now };
    await restoreBackup(inFixture(`${kind}.cler`), new Settings(stores), inFixture('keys'));
    if (kind === 'archived') expect(await cler(['restore', '2026Q4'], stores)).toMatchObject({ code: 0 });
    const system = await System.start(stores);
    try {
      const admin = new Client(system.url, token);
      expect(await readAll(admin, Object.keys(answers))).toMatchObject(allowingAdditions(answers));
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
