import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from '@test/client';
import { System } from '@test/system';
import { AAL2, AUTH_ONLY, CLIENT_KEY, EntraId, LoginGov } from './agency-provider';
import { Browser } from './browser';
import { mailedSecret, signedIn } from './people';

let system: System, admin: Client, provider: LoginGov | EntraId;
let invited = 0;

beforeAll(async () => {
  system = await System.start();
  admin = await system.as('admin');
});
afterAll(() => system.stop());

async function invite() {
  const account = await admin.ok('POST', '/accounts', {
    email: `new${++invited}@example.gov`,
    name: 'New',
    role: 'opm',
  });
  return { ...account, invitation: await mailedSecret(system, account.email, 'welcome') };
}

/** Who the person is to CLER afterwards, or else why they were turned back. */
async function signOn(person: object, { invitation = '', acrValues = '' } = {}) {
  provider.person = { ...person };
  const start = await fetch(`${system.url}/api/v1/sign-in/sso`, {
    redirect: 'manual',
    ...(invitation && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ secret: invitation }),
    }),
  });
  const request = new URL(start.headers.get('location') ?? (await start.json()).url, system.url);
  if (request.origin === system.url) return { failure: request.searchParams.get('sso') };
  if (acrValues) request.searchParams.set('acr_values', acrValues);
  const callback = (await fetch(request, { method: 'POST', redirect: 'manual' })).headers.get('location');
  const end = await fetch(callback, { redirect: 'manual', headers: { cookie: cookiesOf(start) } });
  const session = await Object.assign(new Browser(system.url), { cookie: cookiesOf(end) }).get('/session');
  if (session.status === 200) return session.body;
  return { failure: new URL(end.headers.get('location'), system.url).searchParams.get('sso') };
}

const cookiesOf = ({ headers }: Response) =>
  headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');

const requireSecondFactor = (requiresSecondFactor: boolean) =>
  admin.ok('PUT', '/sign-in-policy', { requiresSecondFactor });
afterEach(() => requireSecondFactor(false));

const [NO_ACCOUNT, FAILED, UNAVAILABLE] = ['no-account', 'failed', 'unavailable'].map((failure) => ({ failure }));

describe('login.gov', () => {
  beforeAll(async () => {
    provider = await new LoginGov().start();
    const keyFile = join(system.folder, 'client.pem');
    await writeFile(keyFile, CLIENT_KEY);
    await system.restart({ ...provider.settings, CLER_OIDC_KEY_FILE: keyFile, CLER_OIDC_SECOND_FACTOR: 'always' });
  });
  afterAll(() => provider.stop());

  it('lets an invited person in, and counts as a second factor', async () => {
    const { email } = await invite();
    await requireSecondFactor(true);
    expect(await signOn({ sub: 'a', email })).toMatchObject({ name: email, needsSecondFactor: false });
    expect(await signOn({ sub: 'b', email: 'uninvited@example.gov' })).toEqual(NO_ACCOUNT);
  });

  it('refuses an answer at another level than was asked for', async () => {
    const { email } = await invite();
    expect(await signOn({ sub: 'c', email }, { acrValues: AUTH_ONLY })).toEqual(FAILED);
    expect(await signOn({ sub: 'c', email, acr: undefined, aal: AAL2 })).toEqual(FAILED);
  });

  it('is unavailable with a key file that holds no key', async () => {
    await writeFile(system.environment.CLER_OIDC_KEY_FILE, 'not a key');
    await system.restart();
    expect(await signOn({ sub: 'a' })).toEqual(UNAVAILABLE);
  });
});

describe('Entra ID', () => {
  beforeAll(async () => {
    provider = await new EntraId().start();
    const unset = { CLER_OIDC_KEY_FILE: '', CLER_OIDC_ACR_VALUES: '', CLER_OIDC_SECOND_FACTOR: '' };
    await system.restart({ ...unset, ...provider.settings });
  });
  afterAll(() => provider.stop());

  it('trusts no address that the tenant does not vouch for', async () => {
    const { email } = await invite();
    expect(await signOn({ sub: 'a', email, preferred_username: email, upn: email })).toEqual(NO_ACCOUNT);
    expect(await signOn({ sub: 'a', email, xms_edov: false })).toEqual(NO_ACCOUNT);
    expect(await signOn({ sub: 'a', email, xms_edov: true })).toMatchObject({ name: email });
  });

  it('binds whoever accepts the invitation, once, and knows them by subject from then on', async () => {
    const [{ email, invitation }, other] = [await invite(), await invite()];
    expect(await signOn({ sub: 'b' }, { invitation })).toMatchObject({ name: email });
    expect(await signOn({ sub: 'c', email }, { invitation })).toEqual(NO_ACCOUNT);
    expect(await signOn({ sub: 'b', email: other.email })).toMatchObject({ name: email });
  });

  it('binds no one by a reset link, or by a new link to an account that is bound', async () => {
    const { account } = await signedIn(system);
    await admin.ok('POST', `/accounts/${account.id}/link`);
    const reset = await mailedSecret(system, account.email, 'reset');
    expect(await signOn({ sub: 'd' }, { invitation: reset })).toEqual(NO_ACCOUNT);

    const { id, email, invitation } = await invite();
    await signOn({ sub: 'e' }, { invitation });
    await admin.ok('POST', `/accounts/${id}/link`);
    expect(await signOn({ sub: 'f' }, { invitation: await mailedSecret(system, email, 'welcome') })).toEqual(
      NO_ACCOUNT,
    );
  });

  it('takes an invitation only as JSON, which no other site can send', async () => {
    expect((await admin.post('/sign-in/sso', JSON.stringify({ secret: 'any' }))).status).toBe(400);
  });

  it('counts as a second factor only where it reports one', async () => {
    const { invitation } = await invite();
    await requireSecondFactor(true);
    expect(await signOn({ sub: 'g', amr: ['pwd'] }, { invitation })).toMatchObject({ needsSecondFactor: true });
    expect(await signOn({ sub: 'g', amr: ['pwd', 'mfa'] })).toMatchObject({ needsSecondFactor: false });
  });

  it('takes no token of another tenant, and no issuer that stands for all tenants', async () => {
    const { invitation } = await invite();
    const issuerOf = (tenant: string) => new URL(`/${tenant}/v2.0`, provider.settings.CLER_OIDC_ISSUER).href;
    expect(await signOn({ sub: 'h', iss: issuerOf('another') }, { invitation })).toEqual(FAILED);

    const shared = { ...provider.settings, CLER_OIDC_ISSUER: decodeURI(issuerOf('{tenantid}')) };
    jest.spyOn(provider, 'settings', 'get').mockReturnValue(shared);
    await system.restart(shared);
    expect(await signOn({ sub: 'h' }, { invitation })).toEqual(UNAVAILABLE);
  });
});

describe('a required second factor', () => {
  it('cannot be required by an administrator whom it would shut out', async () => {
    const { browser } = await signedIn(system, 'admin');
    expect((await browser.request('PUT', '/sign-in-policy', { requiresSecondFactor: true })).status).toBe(409);
    expect(await admin.ok('GET', '/sign-in-policy')).toEqual({ requiresSecondFactor: false });
  });

  it('leaves a session that lacks it no route but those that set one up or leave', async () => {
    const { browser } = await signedIn(system, 'admin');
    await requireSecondFactor(true);
    const open = [];
    for (const [path, operations] of Object.entries<object>((await admin.ok('GET', '/openapi.json')).paths)) {
      for (const [method, { 'x-roles': roles }] of Object.entries(operations)) {
        const route = `${method.toUpperCase()} ${path.replace('/api/v1', '')}`;
        if (roles.includes('anyone') || route === 'DELETE /session') continue;
        const { body } = await browser.request(method.toUpperCase(), `/../..${path.replace(/\{\w+\}/g, '1')}`);
        if (!body.detail?.includes('requires a second factor')) open.push(route);
      }
    }
    expect(open.sort()).toEqual([
      'GET /session',
      'POST /account/authenticator',
      'POST /account/authenticator/confirmation',
    ]);
    await browser.ok('DELETE', '/session');
    expect((await admin.ok('GET', '/audit?action=sign-in-policy.change')).items[0].detail).toContain('true');
  });
});
