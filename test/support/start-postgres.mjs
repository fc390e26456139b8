// One real PostgreSQL for the whole run. Each test clones its migrated template.
import { mkdtempSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

export default async function startPostgres() {
  const { connect, connectionOptions, openStores, Settings } = createRequire(import.meta.url)(
    '../../dist/libs/platform/core/src',
  );
  const folder = mkdtempSync(join(tmpdir(), 'cler-test-'));
  const stores = await openStores(new Settings({ CLER_DATA: folder }));
  globalThis.postgres = { folder, stores };

  const url = stores.settings.values.DATABASE_URL;
  const client = new pg.Client(url);
  await client.connect();
  for (const statement of ['ALTER SYSTEM SET fsync = off', 'SELECT pg_reload_conf()', 'CREATE DATABASE migrated']) {
    await client.query(statement);
  }
  await client.end();
  await (await connect(connectionOptions(url.replace(/postgres$/, 'migrated')))).destroy();
  process.env.TEST_POSTGRES_URL = url;
}
