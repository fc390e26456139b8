import { readFile, rm, writeFile } from 'node:fs/promises';
import { AuditVerificationService } from '@cler/access';
import { listKeys, rotateKeys } from '@cler/retention';
import { generateKey } from '@cler/encryption';
import { WorkerModule } from '@cler/worker';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import { reconcile } from '@test/files';
import { flipByte, heldUp, killAt } from './faults';
import { Installation } from './installation';
import { buildWorld, KEPT } from './world';

const IN_CLEAR = { inClear: true, except: ['audit_entry', 'audit_head', 'key_record'] };
const HOLDERS = `pg_locks JOIN pg_stat_activity USING (pid) WHERE datname = current_database() AND locktype = 'advisory' AND query LIKE '%current key%'`;

let world: Installation, seenOf, token: string, site: Installation;

beforeAll(async () => ({ world, seenOf, token } = await buildWorld()));
beforeEach(async () => {
  site = await world.copy();
});
afterAll(() => Installation.removeAll());

const newKey = (id: number) => `${id}:${generateKey(id).secret}`;

it('moves every value and file to a new key, so that searches and reruns find what they found', async () => {
  // Enough for several batches.
  await site.query(
    `INSERT INTO line_block SELECT transmission_id, 1000 * n + first_line, sealed_lines FROM line_block, generate_series(1, 150) n`,
  );
  const [seen, before] = [await seenOf(site, KEPT), await site.contents(IN_CLEAR)];
  const { out } = await site.cler('keys', 'rotate');
  expect(out).toMatch(/Key 2 is now the current key[^]*Keep the retired keys/);
  expect(await site.contents(IN_CLEAR)).toEqual(before);
  expect((await site.cler('keys', 'list')).out).toMatch(/^1 +retired +present .*\n2 +current +present/m);
  expect((await site.services((app) => app.get(AuditVerificationService).verify())).fault).toBeNull();
  expect(await site.query(`SELECT subject FROM audit_entry WHERE action = 'key.rotate'`)).toEqual([
    { subject: 'key 2' },
  ]);

  const newKeyAlone = site.with({
    CLER_KEYS: (await readFile(site.path('keys'), 'utf8')).split('\n')[1],
    CLER_NOW: '2027-09-10',
  });
  await newKeyAlone.serving((url) => reconcile(new Client(url, token), KEPT), [WorkerModule]);
  expect(await seenOf(newKeyAlone, KEPT)).toEqual(seen);
});

it('goes on after a kill, and until then keeps the service from starting', async () => {
  await killAt(site, 'LOCK finding', 'keys', 'rotate');
  const keysOf = (column: string, table: string) =>
    site.query(`SELECT DISTINCT get_byte(${column}, 0) AS key FROM ${table} WHERE ${column} IS NOT NULL`);
  expect([await keysOf('enrollee_token', 'discrepancy'), await keysOf('enrollee_token', 'finding')]).toEqual([
    [{ key: 2 }],
    [{ key: 1 }],
  ]);
  expect(await site.cler('serve')).toMatchObject({
    code: 2,
    err: expect.stringContaining('unfinished. Run "cler keys rotate" again'),
  });

  await killAt(site, 'LOCK audit_head', 'keys', 'rotate');
  expect(await rotateKeys(site.settings)).toEqual({ keyId: 2, damaged: { values: 0, files: [] } });
  expect(await site.contents(IN_CLEAR)).toEqual(await world.contents(IN_CLEAR));
});

it('does not run beside a server, also one that has lost its connection once, or beside another rotation', async () => {
  await site.serving(async () => {
    await expect(rotateKeys(site.settings)).rejects.toThrow('Stop them all');
    const [{ pid }] = await site.query(`SELECT pid, pg_terminate_backend(pid) FROM ${HOLDERS}`);
    await eventually(async () => expect(await site.query(`SELECT FROM ${HOLDERS} AND pid <> ${pid}`)).toHaveLength(1));
    await expect(rotateKeys(site.settings)).rejects.toThrow('Stop them all');
  });
  const { work, release } = await heldUp(site, 'LOCK finding', () => rotateKeys(site.settings));
  await expect(rotateKeys(site.settings)).rejects.toThrow('Stop them all');
  expect((await site.cler('worker')).err).toContain('"cler keys rotate" is running');
  await release();
  expect((await work).keyId).toBe(2);
});

it('stops a worker whose key was rotated while it was cut off', async () => {
  const worker = site.with({ CLER_NOW: '2027-09-10', CLER_LOG_LEVEL: 'error' }).cler('worker');
  await new Promise((resolve) => worker.child.stdout.once('data', resolve));
  worker.child.kill('SIGSTOP');
  try {
    await site.query(
      `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()`,
    );
    await rotateKeys(site.settings);
  } finally {
    worker.child.kill('SIGCONT');
  }
  expect(await worker).toMatchObject({ code: 1, err: expect.stringContaining('The keys were rotated') });
});

it('takes the highest new key of CLER_KEYS, and says how to make one', async () => {
  const first = (await readFile(site.path('keys'), 'utf8')).trim();
  const having = (...keys: string[]) => site.with({ CLER_KEYS: [first, ...keys].join(',') }).settings;
  await expect(rotateKeys(having())).rejects.toThrow('echo "2:$(openssl rand -base64 32)"');
  await expect(rotateKeys(having(first.replace('1:', '2:')))).rejects.toThrow('no new key');
  await expect(rotateKeys(having(newKey(256)))).rejects.toThrow('from 1 to 255');
  const settings = having(newKey(7), newKey(3));
  expect((await rotateKeys(settings)).keyId).toBe(7);
  expect((await listKeys(settings)).map(({ id, status }) => `${id} ${status}`)).toEqual([
    '1 retired',
    '7 current',
    '3 unused',
  ]);
});

it("finishes in spite of damage, names it, and leaves alone a file that is not CLER's", async () => {
  const [{ stored_as }] = await site.query('SELECT stored_as FROM transmission');
  await flipByte(site.path('files', stored_as), -1);
  await site.query(`UPDATE form SET sealed_content = sealed_content || '\\x00'::bytea WHERE id = 1`);
  await writeFile(site.path('files', 'README'), 'Ours.');
  expect((await rotateKeys(site.settings)).damaged).toEqual({ values: 1, files: [stored_as] });
  expect(await readFile(site.path('files', 'README'), 'utf8')).toBe('Ours.');
});

it('stops the start when the key is missing or wrong, and makes no new one', async () => {
  await rm(site.path('keys'));
  expect(await site.cler('serve')).toMatchObject({
    code: 2,
    out: '',
    err: expect.stringContaining(`Key 1 is missing from ${site.path('keys')}`),
  });
  await expect(rotateKeys(site.settings)).rejects.toThrow('Key 1 is missing');
  expect(await listKeys(site.settings)).toMatchObject([{ id: 1, availability: 'missing' }]);
  const wrong = await site.with({ CLER_KEYS: newKey(1) }).cler('worker');
  expect(wrong).toMatchObject({
    code: 2,
    err: expect.stringContaining('Key 1 in CLER_KEYS is not the one that encrypted this database'),
  });
});
