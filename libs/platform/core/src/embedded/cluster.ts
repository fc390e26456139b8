import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { chown, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PostgresClient } from '../database/postgres-client';
import { findBinaries } from './binaries';

const NOBODY = 65_534;
const IS_ROOT = process.getuid?.() === 0;
const STARTING_OR_STOPPING = '57P03';

const TUNING = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_connections: 200,
  shared_buffers: '512MB',
  work_mem: '32MB',
  maintenance_work_mem: '256MB',
  max_wal_size: '4GB',
  // With no replica to feed, a table that is created and filled in one transaction skips the write-ahead log.
  wal_level: 'minimal',
  max_wal_senders: 0,
  max_locks_per_transaction: 512,
  random_page_cost: 1.1,
  jit: 'off',
  client_connection_check_interval: '2s',
  log_checkpoints: 'off',
};

/** A PostgreSQL cluster in a folder. Its callers take turns to start and stop it. */
export class Cluster {
  constructor(private readonly home: string) {}

  /** Starts it, on the preferred port if one is given, unless it is running. Returns its URL. */
  async start(preferredPort?: number): Promise<string> {
    if (!existsSync(join(this.home, 'cluster'))) await this.create();
    const running = (await this.postmaster())?.port;
    if (running && (await this.answers(running))) return this.urlAt(running);

    const port = preferredPort ?? (await freePort());
    const options = Object.entries({ ...TUNING, port }).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    // The backends of a killed server take a moment to notice, and a new one refuses to start until they are gone.
    for (let attempt = 0; attempt < 10; attempt++) {
      const server = await this.launch('postgres', ['-D', this.pathForServer('cluster'), ...options]);
      while (server.exitCode === null && server.signalCode === null) {
        await sleep(50);
        if (!(await this.answers(port))) continue;
        server.unref();
        return this.urlAt(port);
      }
      await sleep(500);
    }
    throw await this.failure();
  }

  async stop(): Promise<void> {
    const postmaster = await this.postmaster();
    if (!postmaster) return;
    process.kill(postmaster.pid, 'SIGINT');
    while (existsSync(join(this.home, 'cluster/postmaster.pid')) && isAlive(postmaster.pid)) await sleep(20);
    // The process outlives its pid file by a moment.
    for (let waited = 0; waited < 1000 && isAlive(postmaster.pid); waited += 10) await sleep(10);
  }

  private async create(): Promise<void> {
    const password = join(this.home, 'password');
    await mkdir(this.home, { recursive: true, mode: 0o700 });
    await rm(join(this.home, 'draft'), { recursive: true, force: true });
    await writeFile(password, randomBytes(24).toString('hex'), { mode: 0o600 });
    if (IS_ROOT) await Promise.all([this.home, password].map((path) => chown(path, NOBODY, NOBODY)));
    const initdb = await this.launch('initdb', [
      ...['-D', this.pathForServer('draft'), '-U', 'cler', '-A', 'scram-sha-256', '-E', 'UTF8'],
      ...[
        '--locale=C',
        '--locale-provider=builtin',
        '--builtin-locale=C.UTF-8',
        `--pwfile=${this.pathForServer('password')}`,
      ],
    ]);
    await once(initdb, 'exit');
    if (initdb.exitCode !== 0) throw await this.failure();
    await rename(join(this.home, 'draft'), join(this.home, 'cluster'));
  }

  // PostgreSQL refuses to run as root, and another user may be unable to walk to the data folder (under /root, say).
  // So it is handed the folder already open, as descriptor 3.
  private pathForServer(name: string): string {
    return join(IS_ROOT && process.platform === 'linux' ? '/proc/self/fd/3' : this.home, name);
  }

  private async launch(program: string, args: string[]): Promise<ChildProcess> {
    const path = join(await findBinaries(IS_ROOT), program);
    const log = openSync(join(this.home, 'log'), 'a', 0o600);
    const home = openSync(this.home, 'r');
    const user = IS_ROOT ? { uid: NOBODY, gid: NOBODY } : {};
    // Detached, so that Ctrl-C reaches CLER alone, which finishes its work before it stops the database.
    const child = spawn(path, args, {
      cwd: '/',
      env: { LC_ALL: 'C' },
      detached: true,
      stdio: ['ignore', log, log, home],
      ...user,
    });
    [log, home].forEach((descriptor) => closeSync(descriptor));
    await once(child, 'spawn');
    return child;
  }

  private async postmaster(): Promise<{ pid: number; port: number } | undefined> {
    const lines = (await readFile(join(this.home, 'cluster/postmaster.pid'), 'utf8').catch(() => '')).split('\n');
    const [pid, port] = [Number(lines[0]), Number(lines[3])];
    return pid > 0 && isAlive(pid) ? { pid, port } : undefined;
  }

  /** Waits out a recovery, however long. */
  private async answers(port: number): Promise<boolean> {
    for (;;) {
      const client = new PostgresClient(await this.urlAt(port));
      try {
        await client.connect();
        await client.end();
        return true;
      } catch (error) {
        if ((error as { code?: string }).code !== STARTING_OR_STOPPING) return false;
        await sleep(50);
      }
    }
  }

  private async urlAt(port: number): Promise<string> {
    return `postgres://cler:${await readFile(join(this.home, 'password'), 'utf8')}@127.0.0.1:${port}/postgres`;
  }

  private async failure(): Promise<Error> {
    const log = await readFile(join(this.home, 'log'), 'utf8');
    return new Error(`The embedded PostgreSQL did not start. Its log ends:\n${log.slice(-1000)}`);
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
