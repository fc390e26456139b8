import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Client } from '@test/client';
import { System } from '@test/system';
import { Browser } from './browser';
import { mailedSecret, mailTo } from './people';

const SECRET = 'the secret of the test client';

let provider: ChildProcess;
let system: System;
let admin: Client;

beforeAll(async () => {
  provider = fork(join(__dirname, 'identity-provider.mjs'), { stdio: 'ignore' });
  const [issuer] = await once(provider, 'message');
  system = await System.start({
    CLER_OIDC_ISSUER: issuer,
    CLER_OIDC_CLIENT_ID: 'cler',
    CLER_OIDC_CLIENT_SECRET: SECRET,
  });
  provider.send({
    client_id: 'cler',
    client_secret: SECRET,
    redirect_uris: [`${system.url}/api/v1/sign-in/sso/callback`],
  });
  await once(provider, 'message');
  admin = await system.as('admin');
});
afterAll(async () => {
  provider.kill();
  await system.stop();
});

/** A browser that takes one redirect at a time. */
class Visit {
  readonly cookies = new Map<string, string>();

  get cookie() {
    return [...this.cookies].map((pair) => pair.join('=')).join('; ');
  }

  async step(url: string): Promise<string> {
    const { headers } = await fetch(url, { redirect: 'manual', headers: { cookie: this.cookie } });
    for (const line of headers.getSetCookie()) this.cookies.set(...(line.split(';')[0].split('=') as [string, string]));
    return new URL(headers.get('location'), url).href;
  }

  /** Goes as far as the provider's answer. */
  async authenticate(person: Record<string, string>, next = '/'): Promise<string> {
    const form = await this.step(await this.step(`${system.url}/api/v1/sign-in/sso?${new URLSearchParams({ next })}`));
    return this.step(await this.step(`${form}?${new URLSearchParams(person)}`));
  }

  async finish(callback: string) {
    const page = (await this.step(callback)).replace(system.url, '');
    const { body } = await Object.assign(new Browser(system.url), { cookie: this.cookie }).get('/session');
    return { page, who: body.name };
  }
}

async function signOn(person: Record<string, string>, next?: string) {
  const visit = new Visit();
  return visit.finish(await visit.authenticate(person, next));
}

const invite = (email: string) => admin.ok('POST', '/accounts', { email, name: 'Invited', role: 'opm' });
const NO_ACCOUNT = { page: '/sign-in?sso=no-account', who: undefined };
const FAILED = { page: '/sign-in?sso=failed', who: undefined };

it('lets an invited person in, and knows them by subject from then on', async () => {
  const { id, email } = await invite('first@example.gov');
  expect((await admin.ok('GET', '/sign-in')).singleSignOn).toBe(true);
  expect(await signOn({ sub: 'a', email: 'First@example.gov' }, '/reports?q=1')).toEqual({
    page: '/reports?q=1',
    who: email,
  });
  expect((await signOn({ sub: 'a', email: 'renamed@example.gov' })).who).toBe(email);
  expect(await signOn({ sub: 'b', email })).toEqual(NO_ACCOUNT);

  await admin.ok('DELETE', `/accounts/${id}/single-sign-on`);
  expect((await signOn({ sub: 'b', email })).who).toBe(email);
});

it('turns away the uninvited, the unverified and the deactivated, and audits each', async () => {
  const account = await invite('second@example.gov');
  expect(await signOn({ sub: 'c', email: 'uninvited@example.gov' })).toEqual(NO_ACCOUNT);
  expect(await signOn({ sub: 'd', email: account.email, verified: 'no' })).toEqual(NO_ACCOUNT);
  await admin.ok('PUT', `/accounts/${account.id}`, { ...account, active: false });
  expect(await signOn({ sub: 'd', email: account.email })).toEqual(NO_ACCOUNT);

  const { items } = await admin.ok('GET', '/audit?action=session.refuse&pageSize=3');
  expect(items.map(({ detail }) => JSON.parse(detail).reason)).toEqual([
    'deactivated',
    'no verified address',
    'no account',
  ]);
});

it('takes an answer once, and only in the browser that asked', async () => {
  const { email } = await invite('third@example.gov');
  const [asker, other, replayer] = [new Visit(), new Visit(), new Visit()];
  const callback = await asker.authenticate({ sub: 'e', email });
  replayer.cookies.set('cler-handshake', asker.cookies.get('cler-handshake'));
  await other.authenticate({ sub: 'e', email });

  expect(await new Visit().finish(callback)).toEqual(FAILED);
  expect(await other.finish(callback)).toEqual(FAILED);
  expect((await asker.finish(callback)).who).toBe(email);
  expect(await replayer.finish(callback)).toEqual(FAILED);
});

it('goes on only to a page of its own', async () => {
  const { email } = await invite('fourth@example.gov');
  for (const next of ['https://example.org/', '//example.org', '/\\example.org', '/\t/example.org']) {
    expect(await signOn({ sub: 'f', email }, next)).toEqual({ page: '/', who: email });
  }
});

it('leaves no way to a password through the mailbox', async () => {
  const { email } = await invite('fifth@example.gov');
  const secret = await mailedSecret(system, email, 'welcome');
  await signOn({ sub: 'g', email });

  expect((await admin.post('/sign-in/link', { secret })).status).toBe(400);
  await admin.ok('POST', '/sign-in/resets', { email });
  expect(await mailTo(system, email)).toEqual([]);
});

it('starts while the provider is down, and says so at sign-in', async () => {
  await system.restart({ CLER_PORT: '0' }, () => provider.kill() && once(provider, 'exit'));
  expect(await new Visit().step(`${system.url}/api/v1/sign-in/sso`)).toBe(`${system.url}/sign-in?sso=unavailable`);
});
