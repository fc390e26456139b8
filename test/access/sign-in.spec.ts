import { PasswordLinkService, SessionService } from '@cler/access';
import { sql } from '@cler/platform';
import { Client } from '@test/client';
import { System } from '@test/system';
import { TOTP, URI } from 'otpauth';
import { Browser } from './browser';
import { addOrgs, mailedSecret, mailTo, OFFICE, PASSWORD, signedIn } from './people';

const NEW_PASSWORD = 'velvet harbor compass';

let system: System;
let admin: Client;
let stranger: Client;

beforeAll(async () => {
  system = await System.start();
  await addOrgs(system);
  admin = await system.as('admin');
  stranger = new Client(system.url);
});
afterAll(() => system.stop());

const signIn = (email: string, password: string, code?: string) =>
  new Browser(system.url).signIn(email, password, code);
const history = async ({ id }) => (await admin.ok('GET', `/audit?subject=account ${id}`)).items.reverse();
const age = (column, { id }, interval: string) =>
  system.database.run(
    sql`UPDATE browser_session SET ${column} = ${column} - ${interval}::interval WHERE account_id = ${id}`,
  );

describe('a session', () => {
  it('tells who I am, and lives in a cookie that scripts and other sites cannot use', async () => {
    const { email } = await signedIn(system, 'payroll', OFFICE);
    const browser = new Browser(system.url);
    const { headers } = await browser.signIn(` ${email.toUpperCase()} `, PASSWORD);

    expect(headers.get('set-cookie')).toMatch(/^cler-session=[\w-]{43}; Path=\/; HttpOnly; SameSite=Strict$/);
    expect(await browser.ok('GET', '/session')).toMatchObject({
      name: email,
      role: 'payroll',
      org: OFFICE,
      sight: [OFFICE],
      readOnly: false,
      idleMinutes: 30,
      account: { status: 'active', hasAuthenticator: false },
    });
  });

  it("changes nothing without its own CSRF token, and does not start from another site's form", async () => {
    const { email, browser } = await signedIn(system);
    for (const token of ['', (await signedIn(system)).browser.csrfToken]) {
      expect((await browser.request('POST', '/tokens', { name: 'x' }, { 'x-csrf-token': token })).status).toBe(403);
    }
    expect((await stranger.post('/sign-in', JSON.stringify({ email, password: PASSWORD }))).status).toBe(400);
  });

  it('ends on the server at sign-out, also for a read-only account', async () => {
    const { account, browser } = await signedIn(system, 'opm', null, true);
    const { cookie } = browser;
    await browser.ok('DELETE', '/session');

    expect((await stranger.request('GET', '/session', undefined, { cookie })).status).toBe(401);
    expect((await history(account)).map(({ action }) => action)).toEqual([
      'account.create',
      'session.start',
      'session.end',
    ]);
  });

  it('ends after 30 idle minutes, which work puts off and background polling does not', async () => {
    const { account, browser } = await signedIn(system);
    const poll = () => browser.request('GET', '/session', undefined, { 'x-cler-background': '1' });
    await age(sql`last_active_at`, account, '20 minutes');
    expect((await browser.ok('GET', '/session')).secondsLeft).toBe(1800);
    await age(sql`last_active_at`, account, '20 minutes');
    expect((await poll()).body.secondsLeft).toBeLessThanOrEqual(600);
    await age(sql`last_active_at`, account, '10 minutes');
    expect(await browser.isSignedIn()).toBe(false);
  });

  it('ends after 12 hours however busy, and is then cleared away', async () => {
    const [old, young] = [await signedIn(system), await signedIn(system)];
    await age(sql`started_at`, old.account, '12 hours');
    expect(await old.browser.isSignedIn()).toBe(false);

    await system.get(SessionService).removeEnded();
    const left = await system.database.column(
      sql`SELECT account_id FROM browser_session WHERE account_id >= ${old.account.id}`,
    );
    expect(left).toEqual([young.account.id]);
  });
});

describe('a wrong password', () => {
  it('locks the account at the fifth, even when they come together, and looks like an unknown address', async () => {
    const { account, email } = await signedIn(system);
    const [wrong] = await Promise.all(Array.from({ length: 8 }, () => signIn(email, 'not the password')));

    expect(wrong.status).toBe(401);
    expect((await signIn(email, PASSWORD)).body).toEqual(wrong.body);
    expect((await signIn('nobody@example.gov', PASSWORD)).body).toEqual(wrong.body);
    expect((await history(account)).filter(({ detail }) => detail.includes('wrong password'))).toHaveLength(5);
    expect((await mailTo(system, email)).map(({ subject }) => subject)).toEqual(['Your CLER account is locked']);
    expect((await admin.ok('GET', '/accounts?status=locked')).items).toMatchObject([{ email }]);

    await admin.ok('DELETE', `/accounts/${account.id}/lock`);
    expect((await signIn(email, PASSWORD)).status).toBe(200);
  });

  it('is forgotten after a sign-in, and a lock passes by itself', async () => {
    const { email } = await signedIn(system);
    const miss = (times: number) => Promise.all(Array.from({ length: times }, () => signIn(email, 'wrong')));
    await miss(4);
    await signIn(email, PASSWORD);
    await miss(1);
    expect((await signIn(email, PASSWORD)).status).toBe(200);
    await miss(5);
    await system.database.run(sql`UPDATE account SET locked_until = locked_until - interval '15 minutes'`);
    expect((await signIn(email, PASSWORD)).status).toBe(200);
  });
});

describe('a link', () => {
  it('lets an invited person set a sound password, once, in any Unicode form', async () => {
    const email = 'invited@example.gov';
    const { id, status } = await admin.ok('POST', '/accounts', {
      email,
      name: 'Invited',
      role: 'payroll',
      org: OFFICE,
    });
    expect(status).toBe('invited');
    const first = await mailedSecret(system, email, 'welcome');
    await admin.ok('POST', `/accounts/${id}/link`);
    const secret = await mailedSecret(system, email, 'welcome');

    expect((await stranger.post('/sign-in/link', { secret: first })).status).toBe(400);
    expect(await stranger.ok('POST', '/sign-in/link', { secret })).toEqual({ email, name: 'Invited' });
    for (const password of [
      'fourteen chars',
      `${'long '.repeat(51)}ok`,
      'abcabcabcabcabc',
      '123456789012345',
      `${email}1`,
    ]) {
      expect((await stranger.post('/sign-in/password', { secret, password })).body.problems).toMatchObject([
        { where: 'password' },
      ]);
    }
    const password = 'crème brûlée à deux';
    const uses = await Promise.all([1, 2].map(() => stranger.post('/sign-in/password', { secret, password })));
    expect(uses.map((use) => use.status).sort()).toEqual([204, 400]);
    expect((await signIn(email, password.normalize('NFD'))).status).toBe(200);
  });

  it('resets a password and ends its sessions, with the same answer for any address', async () => {
    const { email, browser } = await signedIn(system);
    for (const address of [email, email, 'nobody@example.gov']) {
      expect(await stranger.post('/sign-in/resets', { email: address })).toMatchObject({ status: 204, body: '' });
    }
    const secret = await mailedSecret(system, email, 'reset');
    const stored = await system.database.value(sql`SELECT string_agg(link::text, '') FROM password_link link`);
    expect(stored).not.toContain(Buffer.from(secret).toString('hex'));
    await stranger.ok('POST', '/sign-in/password', { secret, password: NEW_PASSWORD });

    expect(await browser.isSignedIn()).toBe(false);
    expect((await signIn(email, PASSWORD)).status).toBe(401);
    expect((await signIn(email, NEW_PASSWORD)).status).toBe(200);
  });

  it('to reset expires after an hour, and is then cleared away', async () => {
    const { email } = await signedIn(system);
    await stranger.ok('POST', '/sign-in/resets', { email });
    const secret = await mailedSecret(system, email, 'reset');
    await system.database.run(sql`UPDATE password_link SET expires_at = expires_at - interval '1 hour'`);

    expect((await stranger.post('/sign-in/password', { secret, password: NEW_PASSWORD })).status).toBe(400);
    await system.get(PasswordLinkService).removeExpired();
    expect(await system.database.value(sql`SELECT count(*) FROM password_link`)).toBe(0);
  });
});

it('changes a password only for someone who knows it, and signs their other browsers out', async () => {
  const { email, browser } = await signedIn(system);
  const other = new Browser(system.url);
  await other.signIn(email, PASSWORD);

  const refused = await browser.put('/account/password', { currentPassword: 'wrong', password: NEW_PASSWORD });
  expect(refused.body).toMatchObject({ status: 400, problems: [{ where: 'currentPassword' }] });
  await browser.ok('PUT', '/account/password', { currentPassword: PASSWORD, password: NEW_PASSWORD });

  expect([await browser.isSignedIn(), await other.isSignedIn()]).toEqual([true, false]);
  expect((await signIn(email, NEW_PASSWORD)).status).toBe(200);
  expect(await mailTo(system, email)).toMatchObject([{ subject: 'Your CLER password was changed' }]);
  const hash = await system.database.value(sql`SELECT password_hash FROM account WHERE email = ${email}`);
  expect(hash).toMatch(/^\$argon2id\$/);
});

describe('an authenticator app', () => {
  async function personWithApp() {
    const person = await signedIn(system);
    const { uri } = await person.browser.ok('POST', '/account/authenticator', { currentPassword: PASSWORD });
    expect((await signIn(person.email, PASSWORD)).body.outcome).toBe('signed-in');
    const app = URI.parse(uri) as TOTP;
    const [used, next] = [0, 30_000].map((ahead) => app.generate({ timestamp: Date.now() + ahead }));
    await person.browser.ok('POST', '/account/authenticator/confirmation', { code: used });
    return { ...person, used, next };
  }

  it('is asked for after the password, and each code works once', async () => {
    const { email, used, next } = await personWithApp();
    const halfway = await signIn(email, PASSWORD);
    expect([halfway.body.outcome, halfway.headers.get('set-cookie')]).toEqual(['code-needed', null]);
    expect((await signIn(email, 'wrong', next)).status).toBe(401);
    expect((await signIn(email, PASSWORD, used)).status).toBe(401);

    const twice = await Promise.all([1, 2].map(() => signIn(email, PASSWORD, `${next.slice(0, 3)} ${next.slice(3)}`)));
    expect(twice.map(({ status }) => status).sort()).toEqual([200, 401]);
  });

  it('counts wrong codes toward the lock, though the password is right in between', async () => {
    const { email, next } = await personWithApp();
    for (let tries = 0; tries < 5; tries++) {
      await signIn(email, PASSWORD);
      await signIn(email, PASSWORD, 'wrong');
    }
    expect((await signIn(email, PASSWORD, next)).status).toBe(401);
  });

  it('is removed by its owner with a code, or by an administrator', async () => {
    const [owner, loser] = [await personWithApp(), await personWithApp()];
    const remove = (code: string) =>
      owner.browser.post('/account/authenticator/removal', { currentPassword: PASSWORD, code });
    expect((await owner.browser.post('/account/authenticator', { currentPassword: PASSWORD })).status).toBe(409);
    expect((await remove(owner.used)).status).toBe(400);
    expect((await remove(owner.next)).status).toBe(204);
    await admin.ok('DELETE', `/accounts/${loser.account.id}/authenticator`);

    for (const { email } of [owner, loser]) expect((await signIn(email, PASSWORD)).body.outcome).toBe('signed-in');
  });
});
