import { sql } from '@cler/platform';
import { Client } from '@test/client';
import { NORTH } from '@test/files';
import { TOTP } from 'otpauth';
import { EntraId } from '../access/agency-provider';
import { mailedSecret } from '../access/people';
import { PASSWORD, Site } from './site';
import type { Visitor } from './visitor';

const provider = new EntraId();
const site = Site.forThisFile(async () => (await provider.start()).settings);
afterAll(() => provider.stop());

async function signIn(visitor: Visitor, email: string, password = PASSWORD) {
  await visitor.fill({ 'Email address': email, Password: password });
  await visitor.press('Sign in');
}

describe('an account', () => {
  it('begins with an invitation, and signing in leads to the page that was asked for', async () => {
    const email = 'new.clerk@example.org';
    const administrator = await site.signedIn('admin');
    await administrator.open('/admin/users');
    await administrator.press('Invite someone');
    await administrator.fill({ Name: 'New Clerk', 'Email address': 'new.clerk', 'Works for': NORTH });
    await administrator.press('Send the invitation');
    await administrator.field('Email address').and(administrator.page.locator('[aria-invalid=true]:focus')).waitFor();
    await administrator.fill({ 'Email address': email });
    await administrator.press('Send the invitation');
    await administrator.sees('Invited', administrator.row('New Clerk'));
    await administrator.checkPage();

    const clerk = await site.stranger();
    await clerk.open(`/welcome#${await mailedSecret(site.system, email, 'welcome')}`);
    await clerk.fill({ 'New password': PASSWORD, 'The same again': 'something else' });
    await clerk.press('Set the password');
    await clerk.sees('The two passwords differ');
    await clerk.checkPage();
    await clerk.fill({ 'The same again': PASSWORD });
    await clerk.press('Set the password');
    await clerk.sees('Your password is set');

    await clerk.open('/transmissions?status=rejected');
    await signIn(clerk, email, 'not the right password');
    await clerk.page.getByRole('alert').waitFor();
    await clerk.checkPage();
    await signIn(clerk, email);
    await clerk.isOn('Transmissions');
    expect(await clerk.field('Status').inputValue()).toBe('rejected');

    await clerk.press('Sign out');
    await clerk.sees('You are signed out');
    expect((await clerk.page.request.get('/api/v1/session')).status()).toBe(401);
  });

  it('gets a new password by mail, and is never led to another site', async () => {
    const email = await site.account('opm');
    const analyst = await site.stranger();
    await analyst.open('/forgot');
    await analyst.fill({ 'Email address': email });
    await analyst.press('Mail me a link');
    await analyst.sees('a link is on its way');
    await analyst.checkPage();
    const password = 'copper meadow whistle';
    await analyst.open(`/reset#${await mailedSecret(site.system, email, 'reset')}`);
    await analyst.fill({ 'New password': password, 'The same again': password });
    await analyst.press('Set the password');
    await analyst.sees('Your password is set');

    await analyst.open(`/sign-in?next=//${new URL(site.system.url).host}/contacts`);
    await signIn(analyst, email, password);
    await analyst.isOn('FEHB enrollment');
    expect(analyst.page.url()).toBe(`${site.system.url}/`);
  });

  it('has its own tokens and authenticator app', async () => {
    const email = await site.account('payroll', NORTH);
    const clerk = await site.stranger();
    await clerk.open('/account');
    await signIn(clerk, email);
    await clerk.press('Create a token');
    await clerk.fill({ Name: 'Mainframe' });
    await clerk.press('Create');
    const program = new Client(site.system.url, await clerk.page.getByLabel('Copy the token now').inputValue());
    expect(await program.ok('GET', '/session')).toMatchObject({ org: NORTH });
    await clerk.press('Close');
    await clerk.checkPage();
    await clerk.press('Revoke');
    await clerk.press('Revoke');
    await clerk.sees('Revoked', clerk.row('Mainframe'));
    expect((await program.get('/session')).status).toBe(401);

    await clerk.press('Set up an authenticator app');
    await clerk.fill({ 'Current password': PASSWORD });
    await clerk.press('Continue');
    const app = new TOTP({ secret: await clerk.front.locator('code').innerText() });
    await clerk.checkPage();
    await clerk.fill({ 'Code from the app': app.generate() });
    await clerk.press('Finish');
    await clerk.sees('signing in asks for a code');
    await clerk.press('Sign out');
    await signIn(clerk, email);
    // A code works once, so this is the one that comes next.
    await clerk.fill({ 'Code from your authenticator app': app.generate({ timestamp: Date.now() + 30_000 }) });
    await clerk.press('Sign in');
    await clerk.isOn('North Office');
  });

  it('signs in through its agency, first from the invitation and then from the sign-in page', async () => {
    const wanted = { email: 'agency.clerk@example.org', name: 'Agency Clerk', role: 'payroll', org: NORTH };
    await (await site.system.as('admin')).ok('POST', '/accounts', wanted);
    provider.person = { sub: 'clerk', email: wanted.email };
    const clerk = await site.stranger();
    const signOn = async () => {
      await clerk.press('Sign in through your agency');
      await clerk.press('Agree');
    };

    await clerk.open('/sign-in');
    await signOn();
    await clerk.sees('The first time, use the link in your invitation');
    const secret = await mailedSecret(site.system, wanted.email, 'welcome');
    await clerk.open(`/welcome#${secret}`);
    await clerk.sees('Or choose a password');
    await clerk.checkPage();
    await signOn();
    await clerk.isOn('North Office');

    await clerk.press('Sign out');
    await clerk.sees('You are signed out');
    await clerk.open('/transmissions');
    await signOn();
    await clerk.isOn('Transmissions');

    const outside = clerk.faults.splice(0);
    expect(outside.filter((fault) => !fault.includes(new URL(provider.settings.CLER_OIDC_ISSUER).host))).toEqual([]);
    expect(outside.join()).not.toContain(secret);
  });

  it('must set up an authenticator app once an administrator requires a second factor', async () => {
    const setUpApp = async (visitor: Visitor) => {
      await visitor.fill({ 'Current password': PASSWORD });
      await visitor.press('Continue');
      const app = new TOTP({ secret: await visitor.front.locator('code').innerText() });
      await visitor.fill({ 'Code from the app': app.generate() });
      await visitor.press('Finish');
      await visitor.sees('signing in asks for a code');
    };
    const pressAndConfirm = async (label: string) => {
      await administrator.press(label);
      await administrator.page.getByRole('dialog').waitFor();
      await administrator.press(label);
    };
    const [administrator, clerk] = await Promise.all([site.signedIn('admin'), site.signedIn('payroll', NORTH)]);
    await administrator.open('/account');
    await administrator.press('Set up an authenticator app');
    await setUpApp(administrator);
    await administrator.open('/admin/users');
    await pressAndConfirm('Require a second factor');
    await administrator.sees('A second factor is required now');

    await clerk.open('/transmissions');
    await clerk.isOn('A second factor is required');
    await clerk.checkPage();
    await setUpApp(clerk);
    await clerk.isOn('Transmissions');

    await pressAndConfirm('Stop requiring a second factor');
    await administrator.sees('A second factor is optional now');
  });

  it('is warned before the idle limit, and signed out at it', async () => {
    const clerk = await site.signedIn('payroll', NORTH);
    const { idleMinutes } = await (await clerk.page.request.get('/api/v1/session')).json();
    const idleFor = async (minutes: number) => {
      await site.system.database.run(
        sql`UPDATE browser_session SET last_active_at = now() - make_interval(mins => ${minutes})`,
      );
      await clerk.page.clock.fastForward(minutes * 60_000);
    };
    await clerk.page.clock.install();
    await clerk.page.goto('/contacts', { waitUntil: 'networkidle' });

    await idleFor(idleMinutes - 1);
    await clerk.sees(/You will be signed out in [1-6]?\d seconds/);
    await clerk.press('Stay signed in');
    await clerk.page.getByRole('dialog').waitFor({ state: 'detached' });

    await idleFor(idleMinutes);
    await clerk.sees('Your session has ended');
    expect(clerk.page.url()).toContain('next=%2Fcontacts');
  });
});
