import { pdfOf } from '@test/documents';
import { ALDER, discrepanciesOf, enrollee, NORTH, runQuarter } from '@test/files';
import { Site } from './site';

const site = Site.forThisFile();
const hired = enrollee(1, { lastName: 'HIRED', pseudoSsn: '900550001' });
const elsewhere = enrollee(2, { lastName: 'ELSEWHERE', poi: '1002' });
const NAME = '<img src=x onerror=alert(1)> SF 50.pdf';

let path: string;

beforeAll(async () => {
  const admin = await site.system.as('admin');
  await admin.ok('PATCH', `/submitters/${NORTH}`, { pois: ['1001', '1002'] });
  await runQuarter(admin, { [NORTH]: [hired, elsewhere], [ALDER]: [enrollee(3, { lastName: 'GONE' })] });
  path = `/discrepancies/${(await discrepanciesOf(admin, hired))[0].id}`;
  await (await site.system.as('payroll', NORTH)).ok('POST', `${path}/resolution`, { reason: 520, action: 611 });
  await (await site.system.as('carrier', ALDER)).ok('POST', `${path}/confirmation`, { response: 704 });
});

it("lets an administrator limit a clerk to a POI, and the clerk answer a carrier's call for documents", async () => {
  await site.account('payroll', NORTH);
  const [clerk, administrator] = [await site.signedIn('payroll', NORTH), await site.signedIn('admin')];
  await administrator.open('/admin/users');
  await administrator.press('Change', administrator.row('Person 2'));
  await administrator.fill({ 'Only these personnel offices (POIs)': '1001' });
  await administrator.press('Save');
  await administrator.sees('North Office, POI 1001', administrator.row('Person 2'));

  for (const page of ['/', '/discrepancies/by-cause', '/forms', '/enrollees', '/reports', '/contacts', '/account']) {
    await clerk.open(page);
    await clerk.sees('North Office, POI 1001');
    await clerk.page.waitForLoadState('networkidle');
  }
  await clerk.press('Discrepancies');
  await clerk.sees('Rows 1–1, of 1 discrepancy');
  await clerk.press(/^HIRED/);
  await clerk.sees('The carrier is waiting for documents');
  expect(clerk.refusals).toEqual([]);

  await clerk.press('Attach a document');
  await clerk.choose('notes.pdf', 'Only text');
  await clerk.press('Attach');
  await clerk.sees('The file is not a PDF');
  await clerk.choose(NAME, pdfOf('SF 50'));
  await clerk.press('Attach');
  await clerk.sees('Withheld from carriers');
  await clerk.checkPage();
  await clerk.press('Release');
  await clerk.press('Release');
  await clerk.press('Send the documents');
  await clerk.sees('Your answer goes back to the carrier as it was');
  await clerk.press('Send the documents');
  await clerk.sees('It waits for the carrier');
  expect(clerk.addresses.filter((address) => address.includes('50.pdf'))).toEqual([]);

  const carrier = await site.signedIn('carrier', ALDER);
  await carrier.open(path);
  expect(await carrier.download(NAME)).toEqual(pdfOf('SF 50'));
});
