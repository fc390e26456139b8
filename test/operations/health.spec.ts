import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { enrollee, fileOf, importReference, NORTH, send } from '@test/files';
import { cler, describeWith, freePort, Running } from '@test/processes';
import { Relay } from '@test/relay';
import { System } from '@test/system';

let system: System, relay: Relay;

const expectHealth = (status: number, detail = '') =>
  eventually(async () => {
    const answer = await fetch(`${system.url}/health`);
    expect([answer.status, await answer.text()]).toEqual([status, expect.stringContaining(detail)]);
  });

async function stop() {
  await system.stop();
  await Running.stopAll();
  await relay.close();
}

describe('/health', () => {
  afterAll(stop);

  it('answers 503 while PostgreSQL cannot be reached, and 200 once it is back', async () => {
    system = await System.start();
    const url = new URL(system.environment.DATABASE_URL);
    const { port } = url;
    relay = await Relay.to(port);
    await system.restart({ DATABASE_URL: Object.assign(url, { port: relay.port }).href });
    await expectHealth(200);

    relay.target = null;
    relay.cut();
    await expectHealth(503, 'PostgreSQL cannot be reached');
    relay.target = port;
    await expectHealth(200);
  });
});

describeWith('redis-server', 'a switch-over of Redis', () => {
  let first: string, second: string, admin: Client;
  let sent = 0;

  async function startRedis() {
    const port = await freePort();
    await Running.start(
      'redis-server',
      ['--port', port, '--bind', '127.0.0.1', '--save', '', '--dir', system.folder],
      /Ready to accept/,
    );
    return port;
  }
  const replicate = (port: string, ...primary: string[]) =>
    execFileSync('redis-cli', ['-p', port, 'replicaof', ...primary]);

  async function expectWorkToBeTaken() {
    const file = fileOf(NORTH, [enrollee(++sent)], { processingCode: 'R' });
    expect((await send(admin, file)).status).toBe('accepted');
    await expectHealth(200);
  }

  beforeAll(async () => {
    system = await System.start();
    [first, second] = [await startRedis(), await startRedis()];
    relay = await Relay.to(first);
    await system.restart({ REDIS_URL: `redis://127.0.0.1:${relay.port}` });
    await importReference(system);
    admin = await system.as('admin');
  });
  afterAll(stop);

  it('is unhealthy on a replica, and goes on at the new primary with no restart', async () => {
    const healthFile = join(system.folder, 'alive');
    const worker = await Running.cler(['worker', '--health-file', healthFile], {
      ...system.environment,
      CLER_LOG_LEVEL: 'warn',
    });
    expect(existsSync(healthFile)).toBe(true);
    await expectWorkToBeTaken();

    replicate(first, '127.0.0.1', second);
    await expectHealth(503, 'cannot take jobs');
    await eventually(() => expect(worker.output).toContain('The health file is not being touched'));
    await rm(healthFile);
    const [refused] = await Promise.all([cler(['worker'], system.environment), sleep(2500)]);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('READONLY') });
    expect(existsSync(healthFile)).toBe(false);

    relay.target = second;
    await expectWorkToBeTaken();
    await eventually(() => expect(existsSync(healthFile)).toBe(true));
    await worker.stop();
  });

  it('goes on where the old primary only falls silent', async () => {
    replicate(first, 'no', 'one');
    relay.silence();
    relay.target = first;
    await expectWorkToBeTaken();
  });
});
