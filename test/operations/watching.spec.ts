import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from '@cler/platform';
import { StuckWorkService } from '@cler/reconciliation';
import type { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { enrollee, fileOf, importReference, NORTH, send } from '@test/files';
import { System } from '@test/system';

let system: System, admin: Client;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  admin = await system.as('admin');
  await send(admin, fileOf(NORTH, [enrollee(1)]));
});
afterAll(() => system.stop());

const page = (path: string, { token }: Client) =>
  fetch(system.url + path, { headers: { authorization: `Bearer ${token}` } });

it('gives Prometheus the state of the work and the time of each route', async () => {
  const metrics = await (await page('/metrics', admin)).text();
  expect(metrics).toContain('cler_transmissions{status="accepted"} 1');
  expect(metrics).toContain('cler_request_seconds_count{method="POST",route="/api/v1/transmissions",status="202"} 1');
});

it('shows the queues to administrators alone', async () => {
  const { queues } = await (await page('/queues/api/queues', admin)).json();
  expect(queues.map(({ name }) => name)).toEqual(expect.arrayContaining(['transmissions', 'run-parts', 'mail']));
  expect(await (await page('/queues', admin)).text()).toContain('CLER queues');
  expect([
    (await page('/queues', await system.as('opm'))).status,
    (await fetch(`${system.url}/queues/api/queues`)).status,
  ]).toEqual([404, 401]);
});

it('alerts administrators once to a run that is stuck, and again when it has failed for good', async () => {
  await rename(join(system.folder, 'files/transmissions'), join(system.folder, 'lost'));
  const { id } = await admin.ok('POST', '/quarters/2026Q4/reconciliations');
  await eventually(async () =>
    expect(await admin.ok('GET', `/reconciliations/${id}`)).toMatchObject({
      status: 'running',
      error: expect.stringContaining('ENOENT'),
    }),
  );
  await system.database.run(sql`UPDATE run SET attempts = 6, retry_at = now() + interval '1 hour'`);
  await system.get(StuckWorkService).alertAdministrators();
  await system.get(StuckWorkService).alertAdministrators();

  await eventually(async () => {
    await system.database.run(sql`UPDATE run SET attempts = 100, retry_at = now() WHERE status = 'running'`);
    expect((await admin.ok('GET', `/reconciliations/${id}`)).status).toBe('failed');
  });
  expect(
    (await system.mail())
      .filter(({ notice }) => notice === 'alert')
      .map(({ to, subject }) => `${to}: ${subject}`)
      .sort(),
  ).toEqual([
    `admin@example.org: Reconciliation ${id} of 2026Q4 failed`,
    `admin@example.org: Reconciliation ${id} of 2026Q4 is stuck`,
  ]);
});
