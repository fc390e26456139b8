// Takes the manual's pictures from the demo: npm run docs:pictures
import { Running } from '@test/processes';
import { launchChromium } from './chromium';
import { Visitor } from './visitor';

const openFirst = ({ page }: Visitor) => page.locator('tbody a').first().click();

/** Each has its name, who is signed in, the page, and what they do there. */
const PICTURES: [string, string, string, ((visitor: Visitor) => Promise<unknown>)?][] = [
  ['home', 'office', '/'],
  ['by-cause', 'office', '/discrepancies/by-cause'],
  ['discrepancy', 'office', '/discrepancies?code=164', openFirst],
  ['confirming', 'carrier', '/discrepancies'],
  ['program', 'opm', '/'],
  ['family-review', 'office', '/discrepancies/family', openFirst],
  ['balance', 'office', '/pay-periods', openFirst],
];

afterAll(Running.stopAll);

it('takes the pictures', async () => {
  const [demo, browser] = await Promise.all([Running.cler(['demo', '--port', '0']), launchChromium()]);
  try {
    for (const [name, who, path, act] of PICTURES) {
      const page = await browser.newPage({ baseURL: demo.url, viewport: { width: 1366, height: 860 } });
      const [, email, password] = new RegExp(`(${who}@example.org) +(\\w+)`).exec(demo.output);
      await page.request.post('/api/v1/sign-in', { data: { email, password } });
      const visitor = new Visitor(page, demo.url);
      await visitor.open(path);
      await act?.(visitor);
      await page.waitForLoadState('networkidle');
      await visitor.checkPage();
      await page.setViewportSize({ width: 1366, height: 860 });
      await page.screenshot({ path: `docs/images/${name}.png` });
      expect(visitor.faults).toEqual([]);
    }
  } finally {
    await browser.close();
  }
});
