import { describeError } from '../log.service';
import { Refusal } from '@cler/fehb';
import { TypeOverrides, types } from 'pg';
import { DataSource, MigrationExecutor, type DataSourceOptions } from 'typeorm';
import { inPackage } from '../package-root';
import { Naming } from './naming';
import { PostgresClient } from './postgres-client';

const SMALLINT_ARRAY = 1005;

/** Rows of plain SQL come ready for JSON: days and instants as ISO text, counts and sums as numbers. */
function jsonReadyTypes(): TypeOverrides {
  const overrides = new TypeOverrides();
  overrides.setTypeParser(types.builtins.DATE, String);
  overrides.setTypeParser(types.builtins.TIMESTAMPTZ, (text) => new Date(text).toISOString());
  overrides.setTypeParser(types.builtins.INT8, Number);
  overrides.setTypeParser(types.builtins.NUMERIC, Number);
  // The driver's own parser leaves room for 17 numbers in each row's list of codes.
  overrides.setTypeParser(SMALLINT_ARRAY, (text) => JSON.parse(`[${text.slice(1, -1).toLowerCase()}]`) as unknown);
  return overrides;
}

export function connectionOptions(url: string | undefined): DataSourceOptions {
  return {
    type: 'postgres',
    url,
    applicationName: 'cler',
    poolSize: 20,
    connectTimeoutMS: 30_000,
    installExtensions: false,
    uuidExtension: 'pgcrypto',
    namingStrategy: new Naming(),
    migrations: [inPackage('dist/migrations/*.js')],
    extra: { types: jsonReadyTypes(), keepAlive: true, allowExitOnIdle: true, Client: PostgresClient },
  };
}

/** Connects, and brings the schema up to date. Processes that start together take turns. */
export async function connect(options: DataSourceOptions): Promise<DataSource> {
  const source = await new DataSource(options).initialize().catch((error: unknown) => {
    throw new Refusal('invalid', `PostgreSQL cannot be reached (${describeError(error)}). Check DATABASE_URL.`);
  });
  try {
    await source.transaction(async (manager) => {
      await manager.query(`SELECT pg_advisory_xact_lock(hashtextextended('migrations', 0))`);
      const executor = new MigrationExecutor(source, manager.queryRunner);
      const known = new Set(source.migrations.map((migration) => migration.constructor.name));
      if ((await executor.getExecutedMigrations()).some(({ name }) => !known.has(name))) {
        throw new Refusal('conflict', 'A later release of CLER has upgraded this database. Install that release.');
      }
      await executor.executePendingMigrations();
    });
    return source;
  } catch (error) {
    await source.destroy();
    throw error;
  }
}
