import { execFile } from 'node:child_process';
import { AuditService, AuditVerificationService, Caller } from '@cler/access';
import { inPackage, sql, trusted } from '@cler/platform';
import { Client } from '@test/client';
import { System } from '@test/system';
import { Browser } from './browser';
import { addOrgs, CARRIER, OFFICE, PASSWORD } from './people';

let system: System;

beforeAll(async () => {
  system = await System.start();
  await addOrgs(system);
});
afterAll(() => system.stop());

function cler(line: string): Promise<{ code: number; out: string; err: string }> {
  const words = [inPackage('dist/apps/cli/src/main.js'), ...line.split(' ')];
  return new Promise((resolve) =>
    execFile(process.execPath, words, { env: system.environment }, (error, out, err) =>
      resolve({ code: Number(error?.code ?? 0), out, err }),
    ),
  );
}

it('creates the first administrator, who sets a password by the printed link', async () => {
  const [page, secret] = (await cler('admin create --email First@example.gov')).out.trim().split('#');
  expect(page).toBe(`${system.url}/welcome`);
  const browser = new Browser(system.url);
  await browser.ok('POST', '/sign-in/password', { secret, password: PASSWORD });
  await browser.signIn('first@example.gov', PASSWORD);
  expect((await browser.ok('GET', '/session')).role).toBe('admin');
});

it('creates, lists and revokes a token', async () => {
  const { out } = await cler(`token create --role payroll --org ${OFFICE} --name Mainframe --days 30`);
  expect(out).toMatch(/^cler_[\w-]{43}\n$/);
  const client = new Client(system.url, out.trim());
  expect(await client.ok('GET', '/session')).toMatchObject({ role: 'payroll', org: OFFICE, account: null });
  expect((await cler('token list')).out).toMatch(/^1 +Mainframe +- +payroll +01000001 +active +\d{4}-/m);

  await cler('token revoke 1');
  expect((await client.get('/session')).status).toBe(401);
});

it('limits a token to POIs that its office lists', async () => {
  const limit = (pois: string) => cler(`token create --role payroll --org ${OFFICE} --pois ${pois}`);
  await (await system.as('admin')).ok('PATCH', `/submitters/${OFFICE}`, { pois: ['1001', '1002', '1003'] });
  expect(await limit('1001,1004')).toMatchObject({ code: 2, out: '', err: expect.stringContaining('POIs: 1004') });
  const client = new Client(system.url, (await limit('1002,1001')).out.trim());
  expect((await client.ok('GET', '/session')).pois).toEqual(['1001', '1002']);
});

it("makes no token for an org of the role's other side", async () => {
  const refused = await cler(`token create --role payroll --org ${CARRIER}`);
  expect(refused).toMatchObject({ code: 2, out: '', err: expect.stringContaining('no known payroll office') });
});

describe('verifying the audit log', () => {
  const verify = (noted?) => system.get(AuditVerificationService).verify(noted);
  const change = async (statements: string) => {
    for (const statement of statements.split(';')) await system.database.run(trusted(statement));
  };
  let last: number;

  beforeAll(async () => {
    const record = (n: number) => system.get(AuditService).record(Caller.SCHEDULE, 'test.entry', `é \0 ${n}`, { n });
    await Promise.all(Array.from({ length: 20 }, (_, n) => record(n)));
    await expect(system.database.run(sql`DELETE FROM audit_entry`)).rejects.toThrow('append-only');
    last = (await verify()).head.position;
    await change(`ALTER TABLE audit_entry DISABLE TRIGGER append_only;
      CREATE TABLE kept_entry AS TABLE audit_entry; CREATE TABLE kept_head AS TABLE audit_head`);
  });
  afterEach(() =>
    change(
      'TRUNCATE audit_entry, audit_head; INSERT INTO audit_entry TABLE kept_entry; INSERT INTO audit_head TABLE kept_head',
    ),
  );

  it.each([
    ['altered', `UPDATE audit_entry SET actor = 'someone else' WHERE position IN (7, 9)`],
    ['altered', `UPDATE audit_entry SET at = at - interval '1 day' WHERE position = 7`],
    ['names key 9', 'UPDATE audit_entry SET key_id = 9 WHERE position = 7'],
    ['removed', 'DELETE FROM audit_entry WHERE position = 7'],
    ['cut off', 'DELETE FROM audit_entry WHERE position >= 7'],
    [
      'cut off',
      `DELETE FROM audit_entry WHERE position >= 7;
      UPDATE audit_head SET position = 6, signature = (SELECT signature FROM audit_entry WHERE position = 6)`,
    ],
  ])('finds the first bad position: %s (%#)', async (fault, statements) => {
    await change(statements);
    expect(await verify()).toMatchObject({ head: { position: 6 }, fault: expect.stringContaining(fault) });
  });

  it('prints a head that later exposes a log put back to an earlier state, and exits 1', async () => {
    await system.get(AuditService).record(Caller.SCHEDULE, 'test.entry', 'to be lost');
    const intact = await cler('audit verify');
    const [, head] = /^Head: (.+)$/m.exec(intact.out);
    expect([intact.code, parseInt(head)]).toEqual([0, last + 1]);

    await change(
      `DELETE FROM audit_entry WHERE position > ${last}; TRUNCATE audit_head; INSERT INTO audit_head TABLE kept_head`,
    );
    expect(await cler(`audit verify --head ${head}`)).toMatchObject({
      code: 1,
      out: expect.stringContaining(`position ${last + 1}:`),
    });

    await system.get(AuditService).record(Caller.SCHEDULE, 'test.entry', 'written in its place');
    const noted = { position: last + 1, signature: Buffer.from(head.split(':')[1], 'hex') };
    expect((await verify(noted)).fault).toContain('rewritten');
  });
});
