import { AsyncLocalStorage } from 'node:async_hooks';
import { pipeline } from 'node:stream/promises';
import type { Bytes } from '@cler/encryption';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Semaphore } from 'async-mutex';
import type { Pool, PoolClient, QueryArrayConfig, QueryArrayResult } from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import { DataSource, type EntityTarget, type ObjectLiteral, type QueryRunner, type Repository } from 'typeorm';
import type { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver';
import { Pipeline } from './pipeline';
import { prepared, trusted, type Sending, type Sql } from './sql';

/** A cursor keeps its connection for as long as its reader takes, so most of the pool is kept from them. */
const MOST_OPEN_CURSORS = 8;

interface Transaction {
  runner: QueryRunner;
  beforeCommit: (() => Promise<void>)[];
  afterCommit: (() => void)[];
}

// One for the process, because each store that was ever used slows every promise.
const current = new AsyncLocalStorage<Transaction>();

const camelCased = new Map<string, string>();

function camelCase(name: string): string {
  const known = camelCased.get(name) ?? name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  camelCased.set(name, known);
  return known;
}

/**
 * The door to PostgreSQL. Whatever is called inside `transaction` joins it, so services compose without passing one
 * around. Entities serve single rows; `sql` serves sets, and its rows come with their column names in camel case.
 */
@Injectable()
export class Database implements OnApplicationShutdown {
  private readonly openCursors = new Semaphore(MOST_OPEN_CURSORS);
  private readonly statementNames = new Map<string, string>();
  private readonly pipelines = new Map<Sending['pipeline'], Pipeline>();
  private cursors = 0;

  constructor(private readonly source: DataSource) {}

  /** A `snapshot` sees the database as it was at its first query. With `rollBack`, nothing of the work is kept. */
  async transaction<T>(work: () => Promise<T>, { snapshot = false, rollBack = false } = {}): Promise<T> {
    if (this.open && rollBack) throw new Error('Work cannot be rolled back within another transaction');
    if (this.open) return work();
    const transaction: Transaction = { runner: this.source.createQueryRunner(), beforeCommit: [], afterCommit: [] };
    try {
      await transaction.runner.startTransaction(snapshot ? 'REPEATABLE READ' : undefined);
      const result = await current.run(transaction, async () => {
        const outcome = await work();
        for (const action of transaction.beforeCommit) await action();
        return outcome;
      });
      if (rollBack) return result;
      await transaction.runner.commitTransaction();
      for (const action of transaction.afterCommit) action();
      return result;
    } finally {
      await finish(transaction.runner);
    }
  }

  /** Runs `work` outside the current transaction, as for progress that others should see at once. */
  outsideTransaction<T>(work: () => T): T {
    return current.exit(work);
  }

  /** Makes `action` the transaction's last act. Returns false where there is no transaction. */
  beforeCommit(action: () => Promise<void>): boolean {
    this.open?.beforeCommit.push(action);
    return this.open !== undefined;
  }

  afterCommit(action: () => void): void {
    if (this.open) this.open.afterCommit.push(action);
    else action();
  }

  /** Waits for the named lock, and holds it until the transaction ends. */
  async lock(name: string): Promise<void> {
    await this.run(prepared`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
  }

  async tryLock(name: string): Promise<boolean> {
    return this.value<boolean>(prepared`SELECT pg_try_advisory_xact_lock(hashtextextended(${name}, 0))`);
  }

  repository<Entity extends ObjectLiteral>(entity: EntityTarget<Entity>): Repository<Entity> {
    return (this.open?.runner ?? this.source).manager.getRepository(entity);
  }

  async rows<Row>(query: Sql): Promise<Row[]> {
    return rowsOf<Row>(await this.execute(query));
  }

  async row<Row>(query: Sql): Promise<Row | undefined> {
    return (await this.rows<Row>(query))[0];
  }

  /** The first column of every row. */
  async column<Value>(query: Sql): Promise<Value[]> {
    return (await this.execute(query)).rows.map(([first]) => first as Value);
  }

  /** The one value of a query that always gives a row, such as a count. */
  async value<Value>(query: Sql): Promise<Value> {
    return (await this.column<Value>(query))[0] as Value;
  }

  /** Returns how many rows it affected. */
  async run(statement: Sql): Promise<number> {
    return (await this.execute(statement)).rowCount ?? 0;
  }

  /** Any number of rows in flat memory, all from one snapshot. */
  async *batches<Row>(query: Sql, size = 2000): AsyncGenerator<Row[]> {
    const joined = this.open?.runner;
    const runner = joined ?? this.source.createQueryRunner();
    const cursor = `batches_${++this.cursors}`;
    const fetch = (): ReturnType<Database['send']> => this.send(runner, trusted(`FETCH ${size} FROM ${cursor}`));
    let ahead: ReturnType<typeof fetch> | undefined;
    if (!joined) await this.openCursors.acquire();
    try {
      if (!joined) await runner.startTransaction();
      await runner.query('SET LOCAL cursor_tuple_fraction = 1');
      const parameters: unknown[] = [];
      await runner.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${query.compile(parameters)}`, parameters);
      for (;;) {
        const rows = rowsOf<Row>(await (ahead ?? fetch()));
        // On a connection of its own, PostgreSQL works on the next batch while the caller works on this one.
        ahead = !joined && rows.length === size ? fetch() : undefined;
        ahead?.catch(() => undefined);
        if (rows.length) yield rows;
        if (rows.length < size) break;
      }
      await runner.query(`CLOSE ${cursor}`);
    } finally {
      await ahead?.catch(() => undefined);
      if (!joined) await finish(runner).finally(() => this.openCursors.release());
    }
  }

  /** Feeds a COPY … FROM STDIN. */
  copyIn(statement: string, bytes: Bytes): Promise<void> {
    return this.transaction(async () => pipeline(bytes, (await this.client()).query(copyFrom(statement))));
  }

  /** Reads a COPY … TO STDOUT, inside a transaction. */
  async *copyOut(statement: string): AsyncGenerator<Buffer> {
    const stream = (await this.client()).query(copyTo(statement));
    try {
      yield* stream.iterator({ destroyOnReturn: false });
    } finally {
      // The connection takes no other statement, not even a rollback, until the COPY has been read to its end.
      stream.resume();
    }
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([...this.pipelines.values()].map((each) => each.end()));
  }

  private get open(): Transaction | undefined {
    const transaction = current.getStore();
    return transaction?.runner.isTransactionActive && transaction.runner.dataSource === this.source
      ? transaction
      : undefined;
  }

  private async client(): Promise<PoolClient> {
    if (!this.open) throw new Error('COPY needs a transaction');
    return (await this.open.runner.connect()) as PoolClient;
  }

  private async execute(query: Sql): Promise<QueryArrayResult<unknown[]>> {
    const joined = this.open?.runner;
    if (joined) return this.send(joined, query);
    // Straight from the pool, since making a runner costs as much as a small query.
    const pool = (this.source.driver as PostgresDriver).master as Pool | undefined;
    if (!pool) throw new Error('The process is stopping');
    const shared = query.sending.pipeline && this.pipelineFor(query.sending.pipeline, pool);
    if (shared && !shared.isStalled) return shared.query(this.configOf(query));
    const client = await pool.connect();
    try {
      return await client.query<unknown[]>(this.configOf(query));
    } finally {
      client.release();
    }
  }

  private pipelineFor(kind: Sending['pipeline'], { options }: Pool): Pipeline {
    const known = this.pipelines.get(kind) ?? new Pipeline(options);
    this.pipelines.set(kind, known);
    return known;
  }

  private configOf(query: Sql): QueryArrayConfig<unknown[]> {
    const values: unknown[] = [];
    const text = query.compile(values);
    if (query.sending.isPrepared && !this.statementNames.has(text))
      this.statementNames.set(text, `statement_${this.statementNames.size}`);
    const name = query.sending.isPrepared ? this.statementNames.get(text) : undefined;
    return { name, text, values: values.map(asParameter), rowMode: 'array' };
  }

  private async send(runner: QueryRunner, query: Sql): Promise<QueryArrayResult<unknown[]>> {
    const client = (await runner.connect()) as PoolClient;
    // A released connection may already serve someone else.
    if (runner.isReleased) throw new Error('The connection to PostgreSQL was lost');
    return client.query<unknown[]>(this.configOf(query));
  }
}

async function finish(runner: QueryRunner): Promise<void> {
  // A rollback fails only on a lost connection, which has rolled back already; the first error is the one to report.
  if (runner.isTransactionActive) await runner.rollbackTransaction().catch(() => undefined);
  await runner.release();
}

/** The driver would quote and escape each number of a list, which leaves much garbage for thousands of ids. */
function asParameter(value: unknown): unknown {
  return Array.isArray(value) && value.every(Number.isInteger) ? `{${value.join()}}` : value;
}

function rowsOf<Row>({ fields, rows }: QueryArrayResult<unknown[]>): Row[] {
  const names = fields.map(({ name }) => camelCase(name));
  // Copies of one object share their shape, however many columns they have.
  const blank: Record<string, unknown> = Object.fromEntries(names.map((name) => [name, null]));
  return rows.map((values) => {
    const row = { ...blank };
    names.forEach((name, index) => (row[name] = values[index]));
    return row as Row;
  });
}
