import { execFile, type ChildProcess } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { startApi } from '@cler/api';
import { RetentionModule } from '@cler/retention';
import { Database, inPackage, openStores, PlatformModule, Settings, sql, trusted } from '@cler/platform';
import { FileStore, Keyring } from '@cler/encryption';
import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { scratchDatabase } from '@test/scratch-database';
import { Client } from 'pg';

type Outcome = { code: number; out: string; err: string };

/** A database and a data folder with no worker on them, so that nothing changes unless the test changes it. */
export class Installation {
  private static ends: (() => Promise<unknown>)[] = [];

  constructor(readonly environment: Record<string, string>) {}

  static async removeAll() {
    for (const end of Installation.ends.splice(0).reverse()) await end();
  }

  /** On an empty database, unless it is to have the `embedded` one. */
  static async blank({ embedded = false } = {}) {
    const folder = await mkdtemp(join(tmpdir(), 'cler-retention-'));
    const database = embedded ? undefined : await scratchDatabase({ empty: true });
    Installation.ends.push(() => Promise.all([database?.drop(), rm(folder, { recursive: true })]));
    const environment = { DATABASE_URL: database?.url ?? '', CLER_DATA: folder, CLER_PORT: '0' };
    return new Installation({ ...environment, CLER_LOG_LEVEL: process.env.CLER_LOG_LEVEL ?? 'silent' });
  }

  /** A copy of one that nothing is connected to. */
  async copy() {
    const copy = await Installation.blank();
    const [from, to] = [this, copy].map(({ environment }) => new URL(environment.DATABASE_URL).pathname.slice(1));
    const client = new Client(process.env.TEST_POSTGRES_URL);
    await client.connect();
    await client.query(`DROP DATABASE ${to}`);
    await client.query(`CREATE DATABASE ${to} TEMPLATE ${from}`).finally(() => client.end());
    await cp(this.path(), copy.path(), { recursive: true });
    return copy.with({ CLER_NOW: this.environment.CLER_NOW });
  }

  with(changes: Record<string, string>) {
    return new Installation({ ...this.environment, ...changes });
  }

  get settings() {
    return new Settings(this.environment);
  }

  path(...names: string[]) {
    return this.settings.inDataFolder(...names);
  }

  async services<T>(work: (app: INestApplicationContext) => Promise<T>): Promise<T> {
    const stores = await openStores(this.settings);
    const root = { module: class Root {}, imports: [PlatformModule.forRoot(stores.settings), RetentionModule] };
    const app = await NestFactory.createApplicationContext(root, { logger: false, abortOnError: false });
    return work(app).finally(() => app.close().then(() => stores.close()));
  }

  async serving<T>(work: (url: string) => Promise<T>, beside = []): Promise<T> {
    const { app, url } = await startApi(this.settings, beside);
    return work(url).finally(() => app.close());
  }

  /** A connection that does not count as a server's. */
  async connection() {
    const client = new Client(this.environment.DATABASE_URL);
    await client.connect();
    Installation.ends.push(() => client.end());
    return client;
  }

  async query(statement: string): Promise<any[]> {
    const client = new Client(this.environment.DATABASE_URL);
    await client.connect();
    return (await client.query(statement).finally(() => client.end())).rows;
  }

  /** Runs the built command. */
  cler(...words: string[]): Promise<Outcome> & { child: ChildProcess } {
    let child: ChildProcess;
    const ended = new Promise<Outcome>((resolve) => {
      const args = [inPackage('dist/apps/cli/src/main.js'), ...words];
      child = execFile(process.execPath, args, { env: this.environment }, (error, out, err) =>
        resolve({ code: Number(error?.code ?? 0), out, err }),
      );
    });
    return Object.assign(ended, { child });
  }

  contents(options: Parameters<typeof contentsOf>[1] = {}) {
    return this.services((app) => contentsOf(app, options));
  }
}

const digestOf = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

/** Every row, sequence and file, but for the scans, which are made anew. `inClear` reads protected values with the current key alone. */
export async function contentsOf(app: INestApplicationContext, { inClear = false, except = [] as string[] } = {}) {
  const [database, files] = [app.get(Database), app.get(FileStore)];
  const { keys, currentId } = files.keyring;
  const current = new Keyring(
    keys.filter(({ id }) => id === currentId),
    currentId,
  );
  const show = (column: string, value: unknown) => {
    if (!inClear || typeof value !== 'string' || !value.startsWith('\\x')) return value;
    const bytes = Buffer.from(value.slice(2), 'hex');
    if (column.endsWith('_token')) return current.readToken(bytes);
    return column.startsWith('sealed_') ? digestOf(current.unseal(bytes)) : value;
  };

  const contents: Record<string, string[]> = { files: [] };
  for (const table of await database.column<string>(sql`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`)) {
    const rows = await database.column<object>(sql`SELECT to_jsonb(t) - 'last_used_at' FROM ${trusted(table)} t`);
    contents[table] = rows.map((row) => JSON.stringify(row, show)).sort();
  }
  contents.sequences = await database.column(
    sql`SELECT concat(sequencename, ' ', last_value) FROM pg_sequences WHERE schemaname = 'public' AND replace(sequencename, '_id_seq', '') <> ALL(${except}) ORDER BY 1`,
  );
  contents.rules = await database.column(sql`
    SELECT concat(conrelid::regclass, ' ', pg_get_constraintdef(oid)) FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype <> 'n'
    UNION ALL SELECT concat(table_name, ' NOT NULL ', column_name) FROM information_schema.columns WHERE table_schema = 'public' AND is_nullable = 'NO'
    UNION ALL SELECT concat(tgname, ' ', tgenabled) FROM pg_trigger WHERE NOT tgisinternal AND tgrelid::regclass::text NOT LIKE '%.%'
    UNION ALL SELECT concat(tablename, substring(indexdef FROM ' USING.*')) FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1`);
  // Counts that have fallen to zero say nothing.
  contents.discrepancy_tally = contents.discrepancy_tally.filter((row) => JSON.parse(row).count !== 0);
  const store = inClear ? await FileStore.open({ ...files.access, keys: current.keys }) : files;
  for await (const { name } of files.storage.list()) {
    if (name !== 'watch' && ![...except, 'scans'].includes(name.split('/')[0]))
      contents.files.push(`${name} ${digestOf(await buffer(store.read(name)))}`);
  }
  contents.files.sort();
  for (const name of except) delete contents[name];
  return contents;
}
