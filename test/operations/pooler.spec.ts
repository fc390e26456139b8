import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ALDER, enrollee, findings, importReference, NORTH, runQuarter } from '@test/files';
import { cler, describeWith, freePort, Running } from '@test/processes';
import { scratchDatabase } from '@test/scratch-database';
import { System } from '@test/system';

let folder: string, database: Awaited<ReturnType<typeof scratchDatabase>>;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 'cler-pooler-'));
  database = await scratchDatabase({ empty: true });
});
afterEach(async () => {
  await Running.stopAll();
  await Promise.all([database.drop(), rm(folder, { recursive: true })]);
});

/** The database's URL through a new PgBouncer. */
async function throughPgBouncer(...settings: string[]): Promise<string> {
  const url = new URL(database.url);
  const port = await freePort();
  const [users, configuration] = [join(folder, 'users'), join(folder, 'pgbouncer.ini')];
  await writeFile(users, `"${url.username}" "${decodeURIComponent(url.password)}"\n`);
  await writeFile(
    configuration,
    `[databases]
* = host=127.0.0.1 port=${url.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = ${users}
default_pool_size = 40
${settings.join('\n')}
`,
  );
  // PgBouncer does not run as root.
  const asUser = process.getuid() === 0 ? ['--user', 'nobody'] : [];
  if (asUser.length) await chmod(folder, 0o755);
  await Running.start('pgbouncer', [...asUser, configuration], /process up/);

  return Object.assign(url, { port }).href;
}

async function expectQuarterToRun(url: string) {
  const system = await System.start({ DATABASE_URL: url, REDIS_URL: '' });
  try {
    await importReference(system);
    const admin = await system.as('admin');
    await runQuarter(admin, { [NORTH]: [enrollee(1)], [ALDER]: [enrollee(1), enrollee(2)] });
    expect(await findings(admin)).toMatchObject([{ submitter: ALDER, codes: '160' }]);
    expect((await system.mail()).filter(({ notice }) => notice === 'receipt')).not.toEqual([]);
  } finally {
    await system.stop();
  }
}

const OPTIONS = `?options=${encodeURIComponent('-c work_mem=8MB')}`;

it('runs a quarter with options in DATABASE_URL', () => expectQuarterToRun(database.url + OPTIONS));

describeWith('pgbouncer', 'through a pooler', () => {
  it('migrates and runs a quarter in session mode', async () => expectQuarterToRun(await throughPgBouncer()));

  it('does so where the pooler drops start-up options', async () =>
    expectQuarterToRun((await throughPgBouncer('ignore_startup_parameters = options')) + OPTIONS));

  it('refuses to start in transaction mode', async () => {
    const settings = { DATABASE_URL: await throughPgBouncer('pool_mode = transaction'), CLER_DATA: folder };
    expect(await cler(['worker'], settings)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Set its pool_mode to session'),
    });
  });
});
