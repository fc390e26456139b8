import { Mutex } from 'async-mutex';
import { DataSource } from 'typeorm';
import { connect, connectionOptions, sql } from '@cler/platform';
import { System } from '@test/system';

let system: System;
beforeAll(async () => (system = await System.start()));
afterAll(() => system.stop());

it('has entities and migrations that agree', async () => {
  const source = system.get(DataSource);
  // TypeORM reads the schema with many queries at once on one connection, which pg warns of.
  const [runner, mutex] = [source.createQueryRunner(), new Mutex()];
  const query = runner.query.bind(runner);
  runner.query = (...parts) => mutex.runExclusive(() => query(...parts));
  jest.spyOn(source, 'createQueryRunner').mockReturnValueOnce(runner);
  const { upQueries } = await source.driver.createSchemaBuilder().log();
  expect(upQueries.map(({ query }) => query)).toEqual([]);

  const tables = await system.database.column<string>(
    sql`SELECT tablename::text FROM pg_tables WHERE schemaname = 'public'`,
  );
  const withNoEntity = tables.filter((table) => !source.entityMetadatas.some(({ tableName }) => tableName === table));
  expect(withNoEntity.sort()).toEqual(['migrations']);
});

it('refuses a database that a later release has upgraded', async () => {
  await system.database.run(
    sql`INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'FromTheFuture9999999999999')`,
  );
  await expect(connect(connectionOptions(system.environment.DATABASE_URL))).rejects.toThrow('A later release');
});
