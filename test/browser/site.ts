import { AccountService, Caller, type Role } from '@cler/access';
import { importReference } from '@test/files';
import { System } from '@test/system';
import type { Browser } from 'playwright-core';
import { launchChromium } from './chromium';
import { Visitor } from './visitor';

export const PASSWORD = 'gravel orchard lantern';

/** The whole service with its built pages, and a browser, for the tests of one file. */
export class Site {
  system: System;
  private browser: Browser;
  private visitors: Visitor[] = [];
  private people = 0;

  /** After each test, every browser must have stayed free of faults. */
  static forThisFile(settings = async () => ({})): Site {
    const site = new Site();
    beforeAll(async () => {
      [site.system, site.browser] = await Promise.all([settings().then(System.start), launchChromium()]);
      await importReference(site.system);
    });
    afterEach(async () => {
      const visitors = site.visitors.splice(0);
      await Promise.all(visitors.map(({ page }) => page.context().close()));
      expect(visitors.flatMap(({ faults }) => faults)).toEqual([]);
    });
    afterAll(() => Promise.all([site.browser?.close(), site.system?.stop()]));
    return site;
  }

  async stranger(): Promise<Visitor> {
    const context = await this.browser.newContext({ baseURL: this.system.url, viewport: { width: 1366, height: 800 } });
    context.setDefaultTimeout(45_000);
    const visitor = new Visitor(await context.newPage(), this.system.url);
    this.visitors.push(visitor);
    return visitor;
  }

  /** The address of a new account, whose password is `PASSWORD`. */
  async account(role: Role, org: string | null = null, { readOnly = false } = {}): Promise<string> {
    const wanted = { email: `person${++this.people}@example.org`, name: `Person ${this.people}`, role, org, readOnly };
    return (await this.system.get(AccountService).createWithPassword(Caller.COMMAND_LINE, wanted, PASSWORD)).email;
  }

  async signedIn(...who: Parameters<Site['account']>): Promise<Visitor> {
    const [visitor, email] = await Promise.all([this.stranger(), this.account(...who)]);
    await visitor.page.request.post('/api/v1/sign-in', { data: { email, password: PASSWORD } });
    return visitor;
  }
}
