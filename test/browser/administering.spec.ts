import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from '@test/client';
import { ALDER, enrollee, fileOf, NORTH, send, SOUTH } from '@test/files';
import { Site } from './site';

const site = Site.forThisFile();

let api: Client;

beforeAll(async () => {
  api = await site.system.as('admin');
});

describe('an administrator', () => {
  it('opens the queue dashboard and the API docs, which ask nothing of other sites', async () => {
    const admin = await site.signedIn('admin');
    await admin.open('/queues');
    await admin.sees('run-results');
    await admin.open('/api/docs');
    await admin.sees('/api/v1/');
    // Swagger UI draws only the routes that are in view.
    while (!(await admin.page.getByText('/api/v1/transmissions').first().isVisible()))
      await admin.page.mouse.wheel(0, 400);
    expect(admin.faults).toEqual([]);
  });

  it('keeps the directory: offices, carriers, grants and rates', async () => {
    const admin = await site.signedIn('admin');
    await admin.open('/admin/offices');
    await admin.press('Add an office');
    await admin.fill({ Id: '04000004', Name: 'East Office', Threshold: 'some', POIs: '2001 20' });
    await admin.press('Save');
    await admin.sees('Write a share such as 5%');
    await admin.sees('A POI has four letters or digits');
    await admin.checkPage();
    await admin.fill({ Threshold: '2%', POIs: '2001 2002', 'Last day of a pay period': '2026-01-24' });
    await admin.press('Save');
    await admin.sees('2%', admin.row('East Office'));
    expect(await api.ok('GET', '/submitters/04000004')).toMatchObject({
      pois: ['2001', '2002'],
      threshold: '2%',
      payPeriodEnd: '2026-01-24',
    });

    await admin.press('Carriers');
    await admin.press('Change', admin.row('Birch Health'));
    await admin.fill({ 'Plan codes': 'B7 B8' });
    await admin.press('Save');
    await admin.sees('B7 B8', admin.row('Birch Health'));
    await admin.checkPage();

    await admin.press('Grants');
    await admin.press('Grant sight');
    await admin.fill({ Who: NORTH, 'May see the data of': SOUTH, Why: 'Shared service center' });
    await admin.press('Grant');
    await admin.sees('South Office', admin.row('Shared service center'));
    await admin.checkPage();

    await admin.press('Rates');
    await admin.choose('2028-rates.csv', await readFile(join(site.system.folder, 'reference/2026-rates.csv')));
    await admin.press('Load the rates');
    await admin.sees('2028 now has 3 enrollment codes');
    await admin.checkPage();
    await admin.press('3 enrollment codes', admin.row('2028'));
    await admin.sees('Alder Health', admin.row('A12'));
    await admin.checkPage();

    await admin.page.goto('/admin/successors');
    await admin.press('Load a table');
    await admin.choose('successors.csv', 'year,old_code,new_code\n2027,A12,A11\n');
    await admin.press('Load');
    await admin.sees('Alder plan, Self & Family', admin.row('A12'));
    await admin.press('Add a successor');
    await admin.fill({ 'Old code': 'b71', 'New code': 'A19', 'Plan year': '2027' });
    await admin.press('Add');
    await admin.sees('Not in the rates', admin.row('B71'));
    await admin.checkPage();
    await admin.press('Remove', admin.row('B71'));
    await admin.press('Remove');
    await admin.sees('The successor is removed.');
  });

  it('sets the rules: codes, thresholds and dates', async () => {
    const admin = await site.signedIn('admin');
    await admin.open('/admin/codes');
    await admin.press('Add a reason');
    await admin.fill({ Code: '570', Meaning: 'Court order' });
    await admin.press('Save');
    await admin.sees('570 Court order');
    for (const code of [/^611 /, /^701 /, 'Enrollment codes differ']) await admin.sees(code);
    await admin.checkPage();

    await admin.press('Thresholds');
    await admin.fill({ 'Default for carriers': '250' });
    await admin.press('Save');
    await admin.sees('The thresholds are saved');
    await admin.checkPage();
    expect(await api.ok('GET', '/policy')).toMatchObject({ payrollThreshold: '5%', carrierThreshold: '250' });

    await admin.press('Quarter dates');
    await admin.fill({ 'D. Cut-off': '2026-12-23' });
    await admin.press('Save the dates');
    await admin.sees('The dates are saved');
    await admin.checkPage();
    await admin.press('Home');
    await admin.sees('Cut-off Dec 23, 2026');
  });

  it('reconciles, and looks over the mail, the tokens and the audit log', async () => {
    await send(api, fileOf(NORTH, [enrollee(1)]));
    await send(api, fileOf(ALDER, [enrollee(1)]));
    const admin = await site.signedIn('admin');
    await admin.open('/admin');
    await admin.press('Reconcile now');
    await admin.press('Reconcile now');
    await admin.sees('Completed');
    await admin.checkPage();

    await admin.press('Mail outbox');
    await admin.sees('north@example.org');
    await admin.checkPage();
    await admin.press('API tokens');
    await admin.sees('Made on the command line');
    await admin.checkPage();
    await admin.press('Audit log');
    await admin.fill({ Subject: '2026Q4' });
    await admin.page.waitForURL(/subject=2026Q4/);
    await admin.sees('@example.org', admin.page.getByRole('table'));
    await admin.checkPage();
    expect(admin.refusals).toEqual([]);
  });
});

describe('a carrier', () => {
  it('edits its own contacts, and only reads the others', async () => {
    const clerk = await site.signedIn('carrier', ALDER);
    await clerk.open('/contacts/carriers');
    await clerk.press('Add a contact');
    await clerk.fill({ Name: 'Enrollment desk', 'Email address': 'desk@example.org', Phone: '202-555-0142' });
    await clerk.press('Save');
    await clerk.sees('202-555-0142', clerk.row('Alder Health'));
    expect(await clerk.row('Birch Health').getByRole('button').count()).toBe(0);
    await clerk.checkPage();

    const contact = { email: 'benefits@example.org', phone: '202-555-0177', address: '1 Sample Street' };
    await api.ok('POST', `/submitters/${NORTH}/contacts`, contact);
    await clerk.press('Payroll offices');
    for (const detail of Object.values(contact)) await clerk.sees(detail, clerk.row('North Office'));
    expect(await clerk.row('North Office').getByRole('button').count()).toBe(0);
    await clerk.open('/nothing/here');
    await clerk.isOn('There is no such page');
    await clerk.checkPage();
  });
});

describe('the server', () => {
  const get = (path: string) => fetch(site.system.url + path);

  it('gives every page address the document, and lets only hashed assets be cached', async () => {
    const page = await get('/discrepancies/12');
    expect(page.headers.get('cache-control')).toBe('no-store');
    const script = await get(/src="(\/assets\/.+?\.js)"/.exec(await page.text())[1]);
    expect(script.headers.get('cache-control')).toContain('immutable');
    expect(script.headers.get('content-encoding')).toBe('gzip');
    expect(await script.text()).toContain('CLER');
  });

  it.each(['/api', '/api/v1/nothing', '/health/nothing', '/metrics/nothing', '/assets/gone.js', '/robots.txt'])(
    'answers %s with 404, not with a page',
    async (path) => {
      const answer = await get(path);
      expect([answer.status, answer.headers.get('cache-control')]).toEqual([404, 'no-store']);
    },
  );
});
