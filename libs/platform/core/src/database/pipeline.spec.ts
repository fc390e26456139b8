import { eventually } from '@test/eventually';
import { DataSource } from 'typeorm';
import { connectionOptions } from './connection';
import { Database } from './database.service';
import { pipelined, pipelinedPage, sql } from './sql';

let source: DataSource, database: Database;

beforeAll(async () => {
  source = await new DataSource({ ...connectionOptions(process.env.TEST_POSTGRES_URL), migrations: [] }).initialize();
  database = new Database(source);
});
afterAll(async () => {
  await database.onApplicationShutdown();
  await source.destroy();
});

const backend = () => database.value(pipelined`SELECT pg_backend_pid()`);

it('answers many reads on one connection, each with its own rows or error', async () => {
  const divided = (by: number) => database.row(pipelined`SELECT 12 / ${by}::integer AS part, pg_backend_pid() AS pid`);
  const pid = await backend();
  expect(await Promise.allSettled([1, 0, 3, 0, 6].map(divided))).toMatchObject([
    { value: { part: 12, pid } },
    { reason: { message: 'division by zero' } },
    { value: { part: 4, pid } },
    { reason: { message: 'division by zero' } },
    { value: { part: 2, pid } },
  ]);
});

it('gives pages a connection apart from lookups', async () => {
  const [first, second] = await Promise.all([1, 2].map(() => database.value(pipelinedPage`SELECT pg_backend_pid()`)));
  expect(second).toBe(first);
  expect(await backend()).not.toBe(first);
});

it('keeps a read within the transaction that makes it', async () => {
  await database.transaction(async () => {
    expect(await backend()).toBe(await database.value(sql`SELECT pg_backend_pid()`));
  });
});

it('lets later reads pass one that is held up', async () => {
  const pid = await backend();
  const held = await database.transaction(async () => {
    await database.run(sql`SELECT pg_advisory_xact_lock(4711)`);
    return database.outsideTransaction(async () => {
      const waiting = database.value(pipelined`SELECT pg_backend_pid(), pg_advisory_xact_lock(4711)`);
      await eventually(async () => {
        const passing = new Promise((resolve) => setTimeout(resolve, 200, pid));
        expect(await Promise.race([backend(), passing])).not.toBe(pid);
      });
      return { waiting };
    });
  });
  expect(await held.waiting).toBe(pid);
  await eventually(async () => expect(await backend()).toBe(pid));
});

it('fails the reads that wait on a lost connection, and takes a new one for the next', async () => {
  const lost = await backend();
  const outcomes = await Promise.allSettled([
    database.value(pipelined`SELECT pg_terminate_backend(pg_backend_pid())`),
    backend(),
  ]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  const idle = await backend();
  expect(idle).not.toBe(lost);

  await database.run(sql`SELECT pg_terminate_backend(${idle}, 5000)`);
  await eventually(async () => expect(await backend()).not.toBe(idle));
});
