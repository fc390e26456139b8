// One real PostgreSQL for the whole run: its own, or the one at TEST_POSTGRES_URL. Each test clones its migrated template.
import { mkdtempSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

export default async function startPostgres() {
  const { connect, connectionOptions, openStores, Settings } = createRequire(import.meta.url)(
    '../../dist/libs/platform/core/src',
  );
  const given = process.env.TEST_POSTGRES_URL;
  if (!given) {
    const folder = mkdtempSync(join(tmpdir(), 'cler-test-'));
    globalThis.postgres = { folder, stores: await openStores(new Settings({ CLER_DATA: folder })) };
  }

  const url = given ?? globalThis.postgres.stores.settings.values.DATABASE_URL;
  const client = new pg.Client(url);
  await client.connect();
  const tuning = given ? [] : ['ALTER SYSTEM SET fsync = off', 'SELECT pg_reload_conf()'];
  for (const statement of [...tuning, 'DROP DATABASE IF EXISTS migrated', 'CREATE DATABASE migrated']) {
    await client.query(statement);
  }
  await client.end();
  await (await connect(connectionOptions(url.replace(/postgres$/, 'migrated')))).destroy();
  process.env.TEST_POSTGRES_URL = url;
}
