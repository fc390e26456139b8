import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { enrollee, fileOf, NORTH, send, writeReference } from '@test/files';
import { cler, freePort, Running } from '@test/processes';

// Only its owner can enter a temporary folder, which is the hard case for PostgreSQL under root.
let folder: string, data: string[], server: Running, token: string;

const serve = () => Running.cler(['serve', '--port', '0', ...data], { CLER_NOW: '2026-12-10T12:00:00Z' });
const postmaster = async () =>
  Number((await readFile(join(folder, 'data/postgres/cluster/postmaster.pid'), 'utf8')).split('\n')[0]);
const postgresIsRunning = () => existsSync(join(folder, 'data/postgres/cluster/postmaster.pid'));

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'cler-embedded-'));
  data = ['--data', join(folder, 'data')];
});

afterAll(async () => {
  await Running.stopAll();
  await rm(folder, { recursive: true });
});

it('imports reference data with no server running, and leaves no PostgreSQL behind', async () => {
  const { code, stdout } = await cler([
    'reference',
    'import',
    await writeReference(join(folder, 'reference')),
    ...data,
  ]);
  expect([code, stdout]).toEqual([0, expect.stringContaining('3 payroll offices, 2 carriers')]);
  expect(postgresIsRunning()).toBe(false);
});

it('serves with no settings, gives out a token meanwhile, and writes mail to files', async () => {
  server = await serve();
  const { stdout } = await cler(['token', 'create', '--role', 'payroll', '--org', NORTH, ...data]);
  expect(stdout).toMatch(/^\S+\n$/);
  token = stdout.trim();
  expect((await send(new Client(server.url, token), fileOf(NORTH, [enrollee(1)]))).status).toBe('accepted');
  await eventually(async () => expect((await readdir(join(folder, 'data/mail'))).join()).toMatch(/-receipt-.*\.eml/));
});

it('refuses a second server on the same folder', async () => {
  expect(await cler(['serve', '--port', '0', ...data])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Another server is using'),
  });
  expect((await fetch(`${server.url}/health`)).status).toBe(200);
});

it('starts again after being killed', async () => {
  await server.stop('SIGKILL');
  server = await serve();
  expect((await new Client(server.url, token).ok('GET', '/transmissions')).total).toBe(1);
});

it('brings its PostgreSQL back after a crash, and goes on working', async () => {
  const crashed = await postmaster();
  process.kill(crashed, 'SIGKILL');
  await eventually(async () => {
    expect(await postmaster()).not.toBe(crashed);
    expect((await fetch(`${server.url}/health`)).status).toBe(200);
  });
  expect(
    (await send(new Client(server.url, token), fileOf(NORTH, [enrollee(2)], { processingCode: 'A' }))).status,
  ).toBe('accepted');
});

it('leaves no process behind on Ctrl-C', async () => {
  expect(await server.stop('SIGINT')).toBe(0);
  expect(postgresIsRunning()).toBe(false);
});

it('names every wrong setting before it starts', async () => {
  const { code, stderr } = await cler(['serve', ...data], { SMTP_URL: 'mail.example.org', CLER_TIME_ZONE: 'Eastern' });
  expect([code, stderr]).toEqual([
    2,
    expect.stringMatching(/SMTP_URL: must be a URL.*CLER_TIME_ZONE: must be a time zone/s),
  ]);
});

it.each([
  ['DATABASE_URL', 'postgres', 'PostgreSQL'],
  ['REDIS_URL', 'redis', 'Redis'],
])('says so when nothing answers at %s', async (setting, scheme, name) => {
  const { code, stderr } = await cler(['serve', ...data], { [setting]: `${scheme}://127.0.0.1:${await freePort()}` });
  expect([code, stderr]).toEqual([2, expect.stringMatching(`${name} cannot be reached .* Check ${setting}`)]);
});
