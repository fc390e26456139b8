// The deployed topology as real processes: an API, workers, PostgreSQL, Redis where it is installed, and a mail server.
import { execFileSync } from 'node:child_process';
import { mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { startApi as startApiHere } from '@cler/api';
import { openStores, Settings, type Stores } from '@cler/platform';
import { withProcessingCode, writeSample } from '@cler/samples';
import { Client as Postgres } from 'pg';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { findings, processed, reconcile, rowsOf } from '@test/files';
import { Mailbox } from '@test/mailbox';
import { cler, freePort, isInstalled, Running } from '@test/processes';
import { storedRecords } from '@test/stored-records';

const HAS_REDIS = isInstalled('redis-server');
const COLUMNS = [
  'file',
  'line',
  'status',
  'codes',
  'rule',
  'other_file',
  'other_line',
  'suggested_file',
  'suggested_line',
];

let folder: string, stores: Stores, mailbox: Mailbox, settings, sample, undisturbed: string[];
let api: Running, worker: Running, admin: Client, redisPort: string;
const acknowledged: number[] = [];

const startApi = async () => (api = await Running.cler(['serve', '--no-worker'], settings));
const startWorker = async () => (worker = await Running.cler(['worker'], settings));
const comparable = (rows) => rows.map((row) => COLUMNS.map((column) => row[column]).join('|')).sort();

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'cler-faults-'));
  stores = await openStores(new Settings({ CLER_DATA: join(folder, 'database') }));
  mailbox = await Mailbox.open();
  redisPort = await freePort();
  if (HAS_REDIS)
    await Running.start(
      'redis-server',
      ['--port', redisPort, '--bind', '127.0.0.1', '--save', '', '--dir', folder],
      /Ready to accept/,
    );
  settings = {
    DATABASE_URL: stores.settings.values.DATABASE_URL,
    REDIS_URL: HAS_REDIS ? `redis://127.0.0.1:${redisPort}` : '',
    SMTP_URL: mailbox.url,
    CLER_DATA: join(folder, 'data'),
    CLER_PORT: await freePort(),
    CLER_NOW: '2026-12-10T07:00',
  };
  sample = writeSample(join(folder, 'sample'), { enrollees: 4000, seed: 4 });
  const reference = join(folder, 'sample/reference');
  await cler([
    'reconcile',
    join(folder, 'sample/files'),
    '--quarter',
    '2026Q4',
    '--reference',
    reference,
    '--out',
    folder,
  ]);
  undisturbed = comparable(rowsOf(await readFile(join(folder, 'findings.csv'))));
  await cler(['reference', 'import', reference], settings);
  const [{ stdout: token }] = await Promise.all([
    cler(['token', 'create', '--role', 'admin'], settings),
    startApi(),
    startWorker(),
  ]);
  admin = new Client(api.url, token.trim());
});

afterAll(async () => {
  await Running.stopAll();
  await Promise.all([mailbox.close(), stores.close()]);
  await rm(folder, { recursive: true });
});

async function connect() {
  const postgres = new Postgres(settings.DATABASE_URL).on('error', () => undefined);
  await postgres.connect();
  return postgres;
}

async function query(text: string) {
  const postgres = await connect();
  return (await postgres.query(text).finally(() => postgres.end())).rows;
}

/** Holds a worker up at its first write to a table, so that a fault comes at a known point in the middle of its work. */
async function holdUpAt(table: string, begin: () => Promise<unknown>, fault: () => Promise<unknown>) {
  const postgres = await connect();
  await postgres.query(`BEGIN; LOCK ${table} IN SHARE MODE`);
  await begin();
  await eventually(async () =>
    expect(await query(`SELECT FROM pg_locks WHERE relation = '${table}'::regclass AND NOT granted`)).not.toEqual([]),
  );
  await fault();
  await postgres.end();
}

/** The next of the sample's files. */
async function upload() {
  const { path } = sample.files[acknowledged.length];
  acknowledged.push((await admin.ok('POST', `/transmissions?name=${basename(path)}`, await readFile(path))).id);
}

const expectAccepted = async () => expect((await processed(admin, acknowledged.at(-1))).status).toBe('accepted');

it('finishes a load whose worker was killed', async () => {
  await holdUpAt('index_segment', upload, () => worker.stop('SIGKILL'));
  expect(await query('SELECT FROM line_block UNION ALL SELECT FROM index_block')).toEqual([]);
  await startWorker();
  await expectAccepted();
});

it('sends a mail whose worker was killed in the middle of sending it', async () => {
  await eventually(() => expect(mailbox.takeAll()).toHaveLength(1));
  const killed = new Promise((resolve) => {
    mailbox.beforeAccepting = async () => {
      mailbox.beforeAccepting = () => undefined;
      resolve(await worker.stop('SIGKILL'));
      throw new Error('The sender has gone');
    };
  });
  await upload();
  await killed;
  await startWorker();
  await eventually(() => expect(mailbox.received).toMatchObject([{ notice: 'receipt' }]));
});

it('keeps nothing of an upload whose API was killed, and takes it again', async () => {
  const bytes = await readFile(sample.files[acknowledged.length].path);
  const half = request(`${api.url}/api/v1/transmissions`, {
    method: 'POST',
    headers: { authorization: `Bearer ${admin.token}` },
  });
  const cutOff = new Promise((resolve) => half.on('error', resolve));
  half.write(bytes.subarray(0, bytes.length / 2));
  await eventually(async () =>
    expect((await readdir(join(folder, 'data/files/transmissions'))).join()).toContain('.partial'),
  );
  await api.stop('SIGKILL');
  await cutOff;
  await startApi();
  expect((await admin.ok('GET', '/transmissions')).total).toBe(acknowledged.length);
  await upload();
  await expectAccepted();
});

it('finishes a load during which PostgreSQL was restarted', async () => {
  await holdUpAt('line_block', upload, async () => {
    const pid = Number(
      (await readFile(join(folder, 'database/postgres/cluster/postmaster.pid'), 'utf8')).split('\n')[0],
    );
    process.kill(pid, 'SIGQUIT');
  });
  await expectAccepted();
});

it('rebuilds a queue that was wiped with jobs waiting', async () => {
  await worker.stop();
  await upload();
  await upload();
  const waiting = async () =>
    (
      await (
        await fetch(`${api.url}/queues/api/queues`, { headers: { authorization: `Bearer ${admin.token}` } })
      ).json()
    ).queues[0].counts.waiting;
  await eventually(async () => expect(await waiting()).toBe(2));
  if (HAS_REDIS) execFileSync('redis-cli', ['-p', redisPort, 'flushall']);
  else await query('TRUNCATE bullmq.job CASCADE');
  expect(await waiting()).toBe(0);
  await startWorker();
  await expectAccepted();
});

it('acknowledges no file that the store failed to write, and goes on once it works', async () => {
  const stored = join(folder, 'data/files/transmissions');
  await rename(stored, `${stored}.away`);
  await writeFile(stored, 'not a folder');
  await expect(upload()).rejects.toThrow('answered 500');
  await rm(stored);
  await rename(`${stored}.away`, stored);
  while (acknowledged.length < sample.files.length) await upload();
  await expectAccepted();
});

it('shows readers nothing of a run whose worker was killed, and then all of it', async () => {
  let run;
  await holdUpAt(
    'discrepancy_tally',
    async () => (run = await admin.ok('POST', '/quarters/2026Q4/reconciliations')),
    async () => {
      expect([await findings(admin), (await admin.ok('GET', '/discrepancies')).total]).toEqual([[], 0]);
      await worker.stop('SIGKILL');
    },
  );
  expect(await findings(admin)).toEqual([]);
  await startWorker();
  await eventually(async () => expect((await admin.ok('GET', `/reconciliations/${run.id}`)).status).toBe('completed'));
  expect(comparable(await findings(admin))).toEqual(undisturbed);
});

it('finishes a merge of the index whose worker was killed', async () => {
  const { path } = sample.files.at(-1);
  const replacement = withProcessingCode(await readFile(path), 'R');
  const { id } = await admin.ok('POST', `/transmissions?name=${basename(path)}`, replacement);
  await processed(admin, id);
  const makeDue = () => query(`UPDATE transmission SET active_at = now() - interval '1 hour'`);
  await holdUpAt('pseudo_ssn_record', makeDue, () => worker.stop('SIGKILL'));
  await startWorker();
  await eventually(async () => expect(await query('SELECT FROM index_segment')).toHaveLength(2));
});

it('has loaded each record once and mailed each receipt once, after all that', async () => {
  const records = sample.files.reduce((sum, file) => sum + file.records, 0);
  const { app } = await startApiHere(new Settings({ ...settings, CLER_PORT: '0', CLER_LOG_LEVEL: 'silent' }), []);
  const places = await storedRecords(app).finally(() => app.close());
  expect([places.length, new Set(places).size]).toEqual([records, records]);
  await eventually(async () =>
    expect(await query(`SELECT FROM mail WHERE notice = 'receipt' AND status = 'sent'`)).toHaveLength(
      sample.files.length + 1,
    ),
  );
});

it('finds the same with four workers as with one, and runs a quarter one run at a time', async () => {
  await Promise.all([startWorker(), startWorker(), startWorker()]);
  for (const { path } of sample.files)
    await admin.ok('POST', `/transmissions?name=${basename(path)}`, withProcessingCode(await readFile(path), 'R'));
  const runs = await Promise.all([reconcile(admin), reconcile(admin), reconcile(admin)]);
  expect(new Set(runs.map(({ id }) => id)).size).toBeLessThanOrEqual(2);
  expect(comparable(await findings(admin))).toEqual(undisturbed);
});
