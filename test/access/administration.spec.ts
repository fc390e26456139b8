import { AccountService } from '@cler/access';
import { sql } from '@cler/platform';
import { Client } from '@test/client';
import { System } from '@test/system';
import { Browser } from './browser';
import { addOrgs, CARRIER, mailedSecret, OFFICE, OTHER_OFFICE, PASSWORD, signedIn } from './people';

let system: System;
let admin: Client;

beforeAll(async () => {
  system = await System.start();
  await addOrgs(system);
  admin = await system.as('admin');
});
afterAll(() => system.stop());

const edit = (account, changes) => admin.put(`/accounts/${account.id}`, { ...account, ...changes });

async function tokenOf(browser: Browser, wanted = {}) {
  const { id, token } = await browser.ok('POST', '/tokens', { name: 'Nightly upload', ...wanted });
  return { id, client: new Client(system.url, token) };
}

describe('accounts', () => {
  it.each([
    ['payroll', null],
    ['payroll', CARRIER],
    ['carrier', 'UNKNOWN'],
    ['opm', OFFICE],
  ])('refuses the role %s with the org %s', async (role, org) => {
    const { body } = await admin.post('/accounts', { email: 'misfit@example.gov', name: 'Misfit', role, org });
    expect(body).toMatchObject({ status: 400, problems: [{ where: 'org' }] });
  });

  it('has one for each address, found by part of a name, by role and by org', async () => {
    const wanted = { email: 'Clerk@Example.gov', name: '100% Clerk', role: 'carrier', org: CARRIER.toLowerCase() };
    await admin.ok('POST', '/accounts', wanted);
    await signedIn(system);
    expect((await admin.post('/accounts', { ...wanted, email: 'clerk@example.gov' })).status).toBe(409);

    for (const query of ['search=%25+CL', 'role=carrier', `org=${CARRIER}`, 'status=invited']) {
      expect(await admin.ok('GET', `/accounts?${query}`)).toMatchObject({
        total: 1,
        items: [{ email: 'clerk@example.gov' }],
      });
    }
  });

  it('ends sessions, tokens, links and staff mail at deactivation, and reactivation revives only the password', async () => {
    const { account, email, browser } = await signedIn(system);
    const { client } = await tokenOf(browser);
    await admin.ok('POST', `/accounts/${account.id}/link`);
    const secret = await mailedSecret(system, email, 'reset');
    expect(await system.get(AccountService).emailsOf('opm')).toContain(email);

    await edit(account, { active: false });
    expect((await new Browser(system.url).signIn(email, PASSWORD)).status).toBe(401);
    expect(await system.get(AccountService).emailsOf('opm')).not.toContain(email);

    await edit(account, { active: true });
    expect(await browser.isSignedIn()).toBe(false);
    expect((await client.get('/session')).status).toBe(401);
    expect((await browser.post('/sign-in/link', { secret })).status).toBe(400);
    expect((await browser.signIn(email, PASSWORD)).status).toBe(200);
  });

  it('keeps the last administrator who can sign in, also when two are removed at once', async () => {
    await admin.ok('POST', '/accounts', { email: 'not-joined@example.gov', name: 'Not joined', role: 'admin' });
    const pair = [(await signedIn(system, 'admin')).account, (await signedIn(system, 'admin')).account];
    const statuses = (await Promise.all(pair.map((account) => edit(account, { active: false })))).map(
      ({ status }) => status,
    );
    expect(statuses.toSorted()).toEqual([200, 409]);

    const last = pair[statuses.indexOf(409)];
    expect((await edit(last, { role: 'opm' })).status).toBe(409);
    expect((await edit(last, { readOnly: true })).status).toBe(409);
    expect((await edit(last, { name: 'Renamed' })).status).toBe(200);
  });
});

describe("a person's token", () => {
  it("follows the account's role, org and read-only mark, as the session does", async () => {
    const { account, email, browser } = await signedIn(system, 'payroll', OFFICE);
    const { id, client } = await tokenOf(browser);
    expect(await client.ok('GET', '/session')).toMatchObject({ name: `${email} (token ${id})`, org: OFFICE });

    await edit(account, { role: 'opm', org: null, readOnly: true });
    for (const caller of [client, browser]) {
      expect(await caller.ok('GET', '/session')).toMatchObject({ role: 'opm', org: null, readOnly: true });
      expect((await caller.post('/grants', { grantee: OFFICE, subject: CARRIER, reason: 'x' })).status).toBe(403);
    }
  });

  it('can be read-only and expire, is not stored, and makes no further token', async () => {
    const { browser } = await signedIn(system);
    const { id, client } = await tokenOf(browser, { readOnly: true, days: 30 });
    expect((await client.ok('GET', '/session')).readOnly).toBe(true);
    expect((await (await tokenOf(browser)).client.post('/tokens', { name: 'Heir' })).status).toBe(403);
    const stored = await system.database.value(sql`SELECT api_token::text FROM api_token WHERE id = ${id}`);
    for (const form of ['utf8', 'hex'] as const) expect(stored).not.toContain(Buffer.from(client.token).toString(form));

    await system.database.run(sql`UPDATE api_token SET expires_at = expires_at - interval '721 hours'`);
    expect((await client.get('/session')).status).toBe(401);
    expect((await browser.ok('GET', '/tokens?status=expired')).items).toMatchObject([
      { id, lastUsedAt: expect.any(String) },
    ]);
  });

  it('is seen and revoked by its owner and administrators alone', async () => {
    const [{ browser }, colleague] = [await signedIn(system), await signedIn(system)];
    const [first, second] = [await tokenOf(browser), await tokenOf(browser)];
    for (const other of [colleague.browser, await system.as('opm')]) {
      expect((await other.ok('GET', '/tokens?owner=anyone')).total).toBe(0);
      expect((await other.delete(`/tokens/${first.id}`)).status).toBe(404);
    }
    expect((await (await system.as('admin', null, { readOnly: true })).delete(`/tokens/${first.id}`)).status).toBe(404);
    expect((await admin.ok('GET', '/tokens?owner=anyone')).items.map(({ id }) => id)).toContain(first.id);

    await browser.ok('DELETE', `/tokens/${first.id}`);
    await admin.ok('DELETE', `/tokens/${second.id}`);
    for (const { client } of [first, second]) expect((await client.get('/session')).status).toBe(401);
  });
});

it('gives and withdraws sight at once, and shows a grant only to those that it concerns', async () => {
  const [opm, office, neighbor] = [
    await system.as('opm'),
    await system.as('payroll', OFFICE),
    await system.as('payroll', OTHER_OFFICE),
  ];
  const grant = { grantee: OFFICE, subject: CARRIER, reason: 'Shared enrollees' };
  expect((await office.post('/grants', grant)).status).toBe(403);
  for (const subject of ['UNKNOWN', OFFICE])
    expect((await opm.post('/grants', { ...grant, subject })).status).toBe(400);
  await opm.ok('POST', '/grants', grant);

  expect((await office.ok('GET', '/session')).sight).toEqual([OFFICE, CARRIER]);
  for (const party of [opm, office, await system.as('carrier', CARRIER)])
    expect(await party.ok('GET', '/grants')).toMatchObject([grant]);
  expect(await neighbor.ok('GET', '/grants')).toEqual([]);

  await opm.ok('DELETE', `/grants/${OFFICE}/${CARRIER}`);
  expect((await office.ok('GET', '/session')).sight).toEqual([OFFICE]);
});

describe('the audit log', () => {
  const actions = async (query: string) => (await admin.ok('GET', `/audit?${query}`)).items.map(({ action }) => action);

  it('is filtered by a person with their tokens, by action and by day, newest first', async () => {
    const { email, browser } = await signedIn(system);
    const { id, client } = await tokenOf(browser);
    await client.ok('DELETE', `/tokens/${id}`);
    const [{ at }] = (await admin.ok('GET', `/audit?actor=${email}`)).items;
    const day = system.clock.dayOf(new Date(at));

    expect(await actions(`actor=${email}`)).toEqual(['token.revoke', 'token.create', 'session.start']);
    expect(await actions(`actor=${email}&action=token&pageSize=1&page=2`)).toEqual(['token.create']);
    expect(await actions(`subject=token ${id}&action=token.revoke&from=${day}&to=${day}`)).toEqual(['token.revoke']);
    for (const query of ['actor=no+such+actor', 'action=tok', 'to=2001-01-01', 'from=2999-01-01'])
      expect(await actions(query)).toEqual([]);
    expect((await admin.ok('GET', '/audit/actions')).actions).toContain('token.revoke');
    expect((await admin.get('/audit?from=2026-02-30')).status).toBe(400);
    expect((await (await system.as('payroll', OFFICE)).get('/audit')).status).toBe(404);
  });

  it('records a sign-in with an unknown address, but not what was typed', async () => {
    await new Browser(system.url).signIn('my secret typed in the wrong field', 'x');
    const { items } = await admin.ok('GET', '/audit?pageSize=1');
    expect(items).toMatchObject([{ action: 'session.refuse', subject: 'unknown account' }]);
    expect(JSON.stringify(items)).not.toContain('secret');
  });
});

describe('behind a proxy', () => {
  const statusesOf = async (times: number, call: () => Promise<{ status: number }>) => {
    const counts = {};
    for (const { status } of await Promise.all(Array.from({ length: times }, call)))
      counts[status] = (counts[status] ?? 0) + 1;
    return counts;
  };
  const from = (address: string, method: string, path: string, body?: unknown) =>
    new Client(system.url).request(method, path, body, { 'x-forwarded-for': address });

  beforeAll(() =>
    system.restart({
      CLER_PORT: '0',
      CLER_REQUESTS_PER_MINUTE: '110',
      CLER_PROXIES: '1',
      CLER_PUBLIC_URL: 'https://cler.example.gov',
    }),
  );

  it('keeps the cookie to https and to this host', async () => {
    const { email, browser } = await signedIn(system);
    expect((await browser.signIn(email, PASSWORD)).headers.get('set-cookie')).toMatch(
      /^__Host-cler-session=.*; Secure/,
    );
    expect(await browser.isSignedIn()).toBe(true);
  });

  it('limits each caller apart, and says when to come back', async () => {
    const busy = await system.as('opm');
    expect(await statusesOf(112, () => busy.get('/session'))).toEqual({ 200: 110, 429: 2 });
    const { headers } = await busy.get('/session');
    expect(headers.get('content-type')).toContain('application/problem+json');
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await (await system.as('opm')).get('/session')).status).toBe(200);
  });

  it('limits strangers by address, more tightly at sign-in, and never the health check', async () => {
    expect(await statusesOf(111, () => from('192.0.2.1', 'GET', '/session'))).toEqual({ 401: 110, 429: 1 });
    expect(await statusesOf(101, () => from('192.0.2.2', 'POST', '/sign-in/link', { secret: 'x' }))).toEqual({
      400: 100,
      429: 1,
    });
    expect((await fetch(`${system.url}/health`, { headers: { 'x-forwarded-for': '192.0.2.1' } })).status).toBe(200);
  });
});
