import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Caller, TokenService, type Role } from '@cler/access';
import { startApi } from '@cler/api';
import { Clock, Database, Settings, sql } from '@cler/platform';
import { WorkerModule } from '@cler/worker';
import { Client } from './client';
import { eventually } from './eventually';
import { Mailbox } from './mailbox';
import { scratchDatabase } from './scratch-database';

/**
 * The whole service in this process: HTTP, worker, PostgreSQL, queue and SMTP, all real. The queue is on Redis when
 * TEST_REDIS_URL is set, and otherwise on PostgreSQL.
 */
export class System {
  app: Awaited<ReturnType<typeof startApi>>['app'];
  url = '';
  environment: Record<string, string> = {};
  mailbox: Mailbox;
  folder = '';
  private dropDatabase: () => Promise<void>;

  /** The clock starts on 10 December 2026, in 2026Q4, unless CLER_NOW says otherwise. */
  static async start(environment: Record<string, string> = {}): Promise<System> {
    const system = new System();
    const database = await scratchDatabase();
    system.dropDatabase = database.drop;
    system.mailbox = await Mailbox.open();
    system.folder = await mkdtemp(join(tmpdir(), 'cler-system-'));
    system.environment = {
      DATABASE_URL: database.url,
      REDIS_URL: process.env.TEST_REDIS_URL ?? '',
      CLER_QUEUE_PREFIX: database.name,
      SMTP_URL: system.mailbox.url,
      CLER_DATA: system.folder,
      CLER_PORT: '0',
      CLER_NOW: '2026-12-10T07:00',
      CLER_LOG_LEVEL: process.env.CLER_LOG_LEVEL ?? 'silent',
      ...environment,
    };
    await system.boot();
    return system;
  }

  get<T>(service: abstract new (...args: any[]) => T): T {
    return this.app.get(service as any);
  }

  get database() {
    return this.get(Database);
  }

  get clock() {
    return this.get(Clock);
  }

  /** A client with a new token. */
  async as(role: Role, org: string | null = null, { readOnly = false, pois = null as any } = {}): Promise<Client> {
    const wanted = { role, org, pois, name: org ?? role, readOnly, expiresAt: null };
    return new Client(this.url, await this.get(TokenService).create(Caller.COMMAND_LINE, wanted));
  }

  /** The mail since the last call, once the outbox is empty. */
  async mail() {
    await eventually(async () => {
      expect(await this.database.value(sql`SELECT count(*) FROM mail WHERE status = 'waiting'`)).toBe(0);
    });
    return this.mailbox.takeAll();
  }

  /** Stops and starts on the same stores and port, at the same business time unless the changes give another. */
  async restart(changes: Record<string, string> = {}, whileStopped?: () => Promise<unknown>) {
    const same = { CLER_NOW: this.clock.now().toISOString(), CLER_PORT: new URL(this.url).port };
    await this.app.close();
    await whileStopped?.();
    Object.assign(this.environment, same, changes);
    await this.boot();
  }

  async stop() {
    await this.app.close();
    await Promise.all([this.mailbox.close(), this.dropDatabase(), rm(this.folder, { recursive: true, force: true })]);
  }

  private async boot() {
    ({ app: this.app, url: this.url } = await startApi(new Settings(this.environment), [WorkerModule]));
  }
}
