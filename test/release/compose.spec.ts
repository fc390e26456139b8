// docker-compose.yml as plain processes: its own commands, settings and health checks, with local stores for its images.
import { execFile, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { VARIABLES } from '@cler/platform';
import { parse } from 'yaml';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { ALDER, enrollee, findings, NORTH, runQuarter, writeReference } from '@test/files';
import { Mailbox } from '@test/mailbox';
import { cler, freePort, Running } from '@test/processes';
import { scratchDatabase } from '@test/scratch-database';

const { services } = parse(readFileSync('docker-compose.yml', 'utf8'), { merge: true });

it('gives every service a health check, sets only known settings, and holds no secret', () => {
  expect(Object.keys(services).filter((name) => !services[name].healthcheck)).toEqual([]);
  expect(Object.keys(VARIABLES.shape)).toEqual(expect.arrayContaining(Object.keys(services.api.environment)));
  for (const secret of [
    services.api.environment.CLER_KEYS,
    services.api.environment.DATABASE_URL,
    services.postgres.environment.POSTGRES_PASSWORD,
  ]) {
    expect(secret).toMatch(/\$\{\w+:\?/);
  }
});

it('runs a quarter on its topology, started all at once on an empty database', async () => {
  const [database, mailbox, folder] = await Promise.all([
    scratchDatabase({ empty: true }),
    Mailbox.open(),
    mkdtemp(join(tmpdir(), 'cler-compose-')),
  ]);
  const local = (text: string) => text.replaceAll('/tmp/', `${folder}/`).replaceAll('$$', '$');
  try {
    const [redisPort, hasRedis] = [await freePort(), !spawnSync('redis-server', ['--version']).error];
    if (hasRedis)
      await Running.start(
        'redis-server',
        [...services.redis.command, '--port', redisPort, '--bind', '127.0.0.1', '--dir', folder],
        /Ready to accept/,
      );
    const settings = {
      ...services.api.environment,
      DATABASE_URL: database.url,
      REDIS_URL: hasRedis ? `redis://127.0.0.1:${redisPort}` : '',
      SMTP_URL: mailbox.url,
      CLER_KEYS: `1:${randomBytes(32).toString('base64')}`,
      CLER_PUBLIC_URL: 'https://cler.example.org',
      ...{ CLER_DATA: folder, CLER_HOST: '127.0.0.1', CLER_PORT: await freePort(), CLER_NOW: '2026-12-10T07:00' },
    };
    const commands = [services.api.command, ...Array(services.worker.deploy.replicas).fill(services.worker.command)];
    const [api] = await Promise.all(commands.map((command) => Running.cler(command.map(local), settings)));
    for (const [kind, ...check] of [services.api, services.worker].map(({ healthcheck }) =>
      healthcheck.test.map(local),
    )) {
      const [program, ...args] = kind === 'CMD' ? check : ['sh', '-c', ...check];
      await promisify(execFile)(program, args, { env: { ...settings, PATH: process.env.PATH } });
    }

    await cler(['reference', 'import', await writeReference(join(folder, 'reference'))], settings);
    const admin = new Client(api.url, (await cler(['token', 'create', '--role', 'admin'], settings)).stdout.trim());
    await runQuarter(admin, { [NORTH]: [enrollee(1)], [ALDER]: [enrollee(1), enrollee(2)] });
    expect(await findings(admin)).toMatchObject([{ submitter: ALDER, line: '3', codes: '160' }]);
    await eventually(() =>
      expect(
        mailbox.received.filter(({ text }) => text.includes('https://cler.example.org/transmissions/')),
      ).toHaveLength(2),
    );
  } finally {
    await Running.stopAll();
    await Promise.all([database.drop(), mailbox.close(), rm(folder, { recursive: true })]);
  }
});
