import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from 'playwright-core';

const LAPTOP = { width: 1366, height: 800 };
const PHONE = { width: 360, height: 740 };

type Text = string | RegExp;

/** A person at a browser. They find things as a screen reader does, by role and label, and in a dialog if one is open. */
export class Visitor {
  /** Console errors, which include breaches of the content security policy, uncaught errors and outside requests. */
  readonly faults: string[] = [];
  /** The API's refusals, as "409 /discrepancies/7/resolution". */
  readonly refusals: string[] = [];
  readonly addresses: string[] = [];

  constructor(
    readonly page: Page,
    origin: string,
  ) {
    page.on('pageerror', (error) => this.faults.push(String(error)));
    page.on('dialog', (dialog) => this.faults.push(`A script opened a dialog: ${dialog.message()}`));
    page.on('console', (message) => {
      const isRefusal = /status of 4\d\d/.test(message.text()) && message.location().url.includes('/api/v1/');
      if (message.type() === 'error' && !isRefusal) this.faults.push(`${message.text()} ${message.location().url}`);
    });
    page.on('request', (request) => {
      this.addresses.push(request.url());
      if (!request.url().startsWith(`${origin}/`)) this.faults.push(`An outside request: ${request.url()}`);
    });
    page.on('framenavigated', (frame) => this.addresses.push(frame.url()));
    page.on('response', (response) => {
      const path = new URL(response.url()).pathname.replace('/api/v1', '');
      if (response.status() >= 400) this.refusals.push(`${response.status()} ${path}`);
    });
  }

  get front(): Locator {
    return this.page.locator('dialog[open], body:not(:has(dialog[open]))');
  }

  open = (path: string) => this.page.goto(path);
  field = (label: string) => this.front.getByLabel(label, { exact: true });
  row = (text: Text) => this.front.getByRole('row').filter({ hasText: text });
  region = (name: Text) => this.page.getByRole('region', { name });
  heading = () => this.page.getByRole('heading', { level: 1 });

  press(name: Text, within = this.front) {
    const options = { name, exact: true };
    return within.getByRole('button', options).or(within.getByRole('link', options)).first().click();
  }

  /** Types into fields by their labels. In a list, a value is an option's value or its label. */
  async fill(values: Record<string, string>) {
    for (const [label, value] of Object.entries(values)) {
      const field = this.field(label);
      const isList = await field.evaluate(({ tagName }) => tagName === 'SELECT');
      await (isList ? field.selectOption(value) : field.fill(value));
    }
  }

  choose(name: string, content: Buffer | string) {
    const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
    return this.page.locator('input[type=file]').setInputFiles(file);
  }

  /** Fails unless the text comes to be shown. */
  sees(text: Text, within: Locator | Page = this.page) {
    return within.getByText(text).filter({ visible: true }).first().waitFor();
  }

  async isOn(heading: Text) {
    await this.heading().filter({ hasText: heading }).waitFor();
    await this.settled();
  }

  async download(name: Text) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(name)]);
    return readFile(await download.path());
  }

  /** Nothing is loading, axe finds no violation, and nothing sticks out sideways on a phone. */
  async checkPage() {
    await this.settled();
    const { violations } = await new AxeBuilder({ page: this.page })
      .options({ resultTypes: ['violations'] })
      .setLegacyMode()
      .analyze();
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect({ page: this.page.url(), found }).toEqual({ page: this.page.url(), found: [] });
    await this.page.setViewportSize(PHONE);
    await this.page.waitForFunction('document.documentElement.scrollWidth <= innerWidth');
    await this.page.setViewportSize(LAPTOP);
  }

  private settled() {
    return this.page.locator('body:has(h1):not(:has(.loading, [aria-busy=true], .trend:empty))').waitFor();
  }
}
