// Names are stored only sealed, and a rerun writes only what has changed. Sorting and searching must not show either.
import { Caller, type Role } from '@cler/access';
import { sql } from '@cler/platform';
import { DiscrepancySearchService, DiscrepancyStateService } from '@cler/reconciliation';
import type { Client } from '@test/client';
import { ALDER, discrepanciesOf, enrollee, findings, importReference, NORTH, runQuarter, SOUTH } from '@test/files';
import { System } from '@test/system';

const named = (n: number, lastName: string, firstName: string, changes = {}) =>
  enrollee(n, { lastName, firstName, ...changes });
const inSouth = { payrollOffice: SOUTH };

const baker = named(1, 'BAKER', 'ROSA');
const cruz = named(2, 'DE LA CRUZ', 'JOSE', inSouth);
const hidden = named(3, 'MOSS', 'IDA', { pseudoSsn: '900117777' });
const young = named(4, 'YOUNG', 'AMY', inSouth);
const [married, maiden] = [named(5, 'PRICE', 'EVE'), named(5, 'QUILL', 'EVE', inSouth)];
const [abbot, nolan] = [named(6, 'ABBOT', 'TOM'), named(7, 'NOLAN', 'SUE')];

let system: System, admin: Client;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  admin = await system.as('admin');
  await runQuarter(admin, { [NORTH]: [married, hidden, baker], [SOUTH]: [young, cruz], [ALDER]: [maiden] });
});
afterAll(() => system.stop());

const lastNames = (items) => items.map(({ name }) => name.split(',')[0]);
const listed = async (query = '') => lastNames((await admin.ok('GET', `/discrepancies?${query}`)).items);
const rowVersionsOf = (office: string) =>
  system.database.rows(sql`
    SELECT id, xmin::text FROM finding WHERE office_id = ${office}
    UNION ALL SELECT id, xmin::text FROM discrepancy WHERE office_id = ${office} ORDER BY 1`);

async function search(text: string, role: Role = 'opm', org: string = null) {
  const caller = new Caller({ name: role, role, org, pois: null, readOnly: false, accountId: null });
  const condition = await system.get(DiscrepancySearchService).matching(caller, '2026Q4', text);
  const ids = (await system.get(DiscrepancyStateService).where(caller, condition)).map(({ id }) => id);
  return lastNames((await admin.ok('GET', '/discrepancies')).items.filter(({ id }) => ids.includes(id)));
}

it.each([
  ['bak', ['BAKER']],
  ['Baker, R', ['BAKER']],
  ['José de la Cruz', ['DE LA CRUZ']],
  ['cruz', ['DE LA CRUZ']],
  ['os', ['BAKER', 'DE LA CRUZ', 'MOSS']],
  ['quill', ['PRICE']],
  ['baker amy', []],
  [baker.ssn.slice(-4), ['BAKER']],
  ['0000', []],
])('finds the discrepancies of "%s"', async (text, expected) => {
  expect(await search(text)).toEqual(expected);
});

it.each(['', 'b', '%_', '123', baker.ssn, 'baker 12'])('refuses to search for "%s"', async (text) => {
  await expect(search(text)).rejects.toThrow('Type at least 2 letters');
});

it('finds no one by a record that the caller may not see', async () => {
  expect(await search('baker', 'payroll', SOUTH)).toEqual([]);
  expect(await search(baker.ssn.slice(-4), 'payroll', SOUTH)).toEqual([]);
  expect(await search('price', 'payroll', SOUTH)).toEqual([]);
  expect(await search('quill', 'payroll', SOUTH)).toEqual(['PRICE']);
});

it('lets a carrier search by a pseudo SSN, and not by the SSN behind it', async () => {
  expect(await search('7777', 'carrier', ALDER)).toEqual(['MOSS']);
  expect(await search(hidden.ssn.slice(-4), 'carrier', ALDER)).toEqual([]);
  expect(await search(hidden.ssn.slice(-4), 'payroll', NORTH)).toEqual(['MOSS']);
});

it("sorts new and cleared discrepancies among the others after a rerun, and leaves another office's rows alone", async () => {
  expect(await listed()).toEqual(['BAKER', 'DE LA CRUZ', 'MOSS', 'PRICE', 'YOUNG']);
  const before = await rowVersionsOf(SOUTH);
  await runQuarter(admin, { [NORTH]: [nolan, married, { ...baker, lastName: 'ZANE' }, abbot] });

  const sorted = ['ABBOT', 'DE LA CRUZ', 'MOSS', 'NOLAN', 'PRICE', 'YOUNG', 'ZANE'];
  expect(await listed()).toEqual(sorted);
  expect(await listed('order=desc')).toEqual(sorted.toReversed());
  expect(await listed('state=cleared')).toEqual(['MOSS']);
  expect([await search('moss'), await search('zane'), await search('baker')]).toEqual([['MOSS'], ['ZANE'], []]);
  expect(await rowVersionsOf(SOUTH)).toEqual(before);
  expect((await findings(admin)).map((row) => row.last_name).sort()).toEqual(
    [...sorted.filter((name) => name !== 'MOSS'), 'QUILL'].sort(),
  );
});

it("changes a finding when another party's file changes what it says", async () => {
  await runQuarter(admin, { [ALDER]: [maiden, { ...young, enrollmentCode: 'A12' }, cruz] });
  expect(await discrepanciesOf(admin, young)).toMatchObject([{ codes: [164], state: 'open' }]);
  expect(await discrepanciesOf(admin, cruz)).toMatchObject([{ codes: [163], state: 'cleared' }]);

  await runQuarter(admin, { [ALDER]: [maiden] });
  expect(await discrepanciesOf(admin, cruz)).toMatchObject([{ codes: [163], state: 'open' }]);
  expect(await system.database.value(sql`SELECT count(*) FROM finding`)).toBe((await listed()).length);
});
