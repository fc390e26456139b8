import { AccountService, Caller } from '@cler/access';
import { Client } from '@test/client';
import { eventually } from '@test/eventually';
import {
  ALDER,
  discrepanciesOf,
  enrollee,
  findings,
  importReference,
  NORTH,
  PREMIUMS,
  runQuarter,
  SOUTH,
} from '@test/files';
import { System } from '@test/system';
import { Browser } from './browser';

const PASSWORD = 'gravel orchard lantern';
const inEast = { poi: '1002' };
const [matched, recoded, hired, mistyped] = [enrollee(1), enrollee(2), enrollee(3), enrollee(4, { ssn: '455210087' })];
const [eastMatched, eastRecoded, eastHired] = [enrollee(5, inEast), enrollee(6, inEast), enrollee(7, inEast)];
const [gone, noPoi] = [enrollee(8), enrollee(9, { poi: '' })];

let system: System, admin: Client, north: Client, own: Client, east: Client;

const namesIn = (items: { name: string }[]) => items.map(({ name }) => name.split(',')[0]).sort();
const namesOf = (...people) => people.map(({ lastName }) => lastName).sort();
const idOf = async (person, code?: number) =>
  (await discrepanciesOf(north, person)).find(({ codes }) => !code || codes.includes(code)).id;
const person = (email: string, changes = {}) =>
  ({ email, name: 'A Clerk', role: 'payroll', org: NORTH, readOnly: false, ...changes }) as const;
const create = (wanted) => system.get(AccountService).createWithPassword(Caller.COMMAND_LINE, wanted, PASSWORD);

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  admin = await system.as('admin');
  await admin.ok('PATCH', `/submitters/${NORTH}`, { pois: ['1001', '1002', '1003'] });
  north = await system.as('payroll', NORTH);
  own = await system.as('payroll', NORTH, { pois: ['1001'] });
  east = await system.as('payroll', NORTH, { pois: ['1002'] });
  const asFamily = (record) => ({ ...record, enrollmentCode: 'A12', amount: PREMIUMS.A12 });
  await runQuarter(admin, {
    [NORTH]: [matched, recoded, hired, mistyped, eastMatched, eastRecoded, eastHired, noPoi],
    [SOUTH]: [enrollee(10, { payrollOffice: SOUTH })],
    [ALDER]: [matched, asFamily(recoded), { ...mistyped, ssn: '455219987' }, eastMatched, asFamily(eastRecoded), gone],
  });
});
afterAll(() => system.stop());

describe('someone who is limited to a POI', () => {
  it('has only its discrepancies in the worklist, the counts, the findings and the reports', async () => {
    expect(namesIn((await own.ok('GET', '/discrepancies')).items)).toEqual(namesOf(recoded, hired, mistyped));
    expect((await own.ok('GET', `/discrepancies?office=${NORTH}`)).total).toBe(3);
    expect((await own.ok('GET', '/discrepancies?poi=1002')).total).toBe(0);
    expect(await own.ok('GET', '/quarters/2026Q4/overview')).toMatchObject({ total: 3, owed: 3 });
    expect(await east.ok('GET', '/quarters/2026Q4/overview')).toMatchObject({ total: 2, owed: 2 });
    expect((await findings(east)).map(({ side, codes }) => `${side} ${codes}`).sort()).toEqual([
      'carrier 164',
      'payroll 163',
      'payroll 164',
    ]);
    expect((await east.ok('GET', '/reports/office-discrepancies')).rowCount).toBe(2);
    expect((await east.get('/reports/office-scorecard')).status).toBe(404);
  });

  it('leaves what has no POI to the whole office, which can list it', async () => {
    expect(namesIn((await north.ok('GET', '/discrepancies?poi=NONE&code=160')).items)).toContain(gone.lastName);
    for (const id of [await idOf(gone), await idOf(noPoi)])
      expect((await own.get(`/discrepancies/${id}`)).status).toBe(404);
  });

  it('answers its own, and no other in the same request', async () => {
    const [mine, theirs] = [await idOf(recoded), await idOf(eastRecoded)];
    const answer = { reason: 501, action: 601, note: 'Corrected' };
    const { results } = await own.ok('POST', '/discrepancies/resolutions', { ...answer, ids: [mine, theirs] });
    expect(results.map(({ ok }) => ok)).toEqual([true, false]);
    expect((await own.ok('GET', `/discrepancies/${mine}`)).officeNote).toBe('Corrected');

    const form = await own.ok('POST', `/discrepancies/${await idOf(hired)}/forms`, { kind: 'sf2809' });
    expect([(await own.ok('GET', '/forms')).total, (await east.ok('GET', '/forms')).total]).toEqual([1, 0]);
    expect((await east.get(`/forms/${form.id}/pdf`)).status).toBe(404);
  });

  it('confirms the 160 that is suggested for its 163, and gets the 163 back by undoing that', async () => {
    const [unpaid, uncovered] = [await idOf(mistyped, 160), await idOf(mistyped, 163)];
    expect((await own.ok('GET', `/discrepancies/${uncovered}`)).suggested.record.fields.ssn).toMatch(/9987$/);
    expect((await own.ok('POST', `/discrepancies/${uncovered}/suggestion`, { verdict: 'confirmed' })).id).toBe(unpaid);
    expect((await east.get(`/discrepancies/${unpaid}`)).status).toBe(404);
    expect((await own.ok('POST', `/discrepancies/${unpaid}/suggestion`, { verdict: 'undecided' })).id).toBe(uncovered);
    expect((await own.get(`/discrepancies/${unpaid}`)).status).toBe(404);
  });

  it("gets nothing from the office's grants", async () => {
    await admin.ok('POST', '/grants', { grantee: NORTH, subject: SOUTH, reason: 'Shared service center' });
    expect((await north.ok('GET', `/discrepancies?office=${SOUTH}`)).total).toBe(1);
    expect((await own.ok('GET', `/discrepancies?office=${SOUTH}`)).total).toBe(0);
  });
});

describe('limiting accounts', () => {
  let head, clerk;

  it('waits until the office has someone for the whole of it', async () => {
    const limited = person('clerk@example.org', { pois: ['1001', '1002'] });
    expect((await admin.post('/accounts', limited)).body.problems[0].message).toMatch(/^Nobody in this office could/);
    head = await create(person('head@example.org'));
    clerk = await create(limited);
    expect((await admin.put(`/accounts/${head.id}`, { ...head, pois: ['1001'] })).body.problems).toMatchObject([
      { where: 'pois' },
    ]);
  });

  it.each([
    [{ pois: ['1009'] }, /does not list these POIs: 1009/],
    [{ pois: [] }, /at least one/],
    [{ pois: ['1001'], role: 'carrier', org: ALDER }, /Only the payroll role/],
    [{ pois: ['1001'], role: 'opm', org: null }, /Only the payroll role/],
  ])('refuses %j', async (changes, message) => {
    const { body } = await admin.post('/accounts', person('other@example.org', changes));
    expect(body.problems).toMatchObject([{ where: 'pois', message: expect.stringMatching(message) }]);
  });

  it('keeps the limit when a program that knows of none edits the account', async () => {
    const edited = await admin.ok('PUT', `/accounts/${clerk.id}`, { ...clerk, name: 'New Name', pois: undefined });
    expect(edited.pois).toEqual(['1001', '1002']);
  });

  it('holds their tokens and stored reports to the limit that they have now', async () => {
    const browser = new Browser(system.url);
    await browser.signIn(clerk.email, PASSWORD);
    expect((await browser.post('/tokens', { name: 'Wide', pois: ['1001', '1003'] })).body.problems[0].message).toMatch(
      /no more than you do/,
    );
    const tokenFor = async (pois) =>
      new Client(system.url, (await browser.ok('POST', '/tokens', { name: 'T', pois })).token);
    const [all, eastOnly] = [await tokenFor(null), await tokenFor(['1002'])];
    const totals = () =>
      Promise.all([all, eastOnly].map(async (each) => (await each.ok('GET', '/discrepancies')).total));
    expect(await totals()).toEqual([5, 2]);
    const report = await all.ok('POST', '/reports/office-discrepancies/requests?format=csv');
    const file = `/report-requests/${report.id}/file`;
    await eventually(async () => expect((await all.get(file)).body).toContain(eastHired.lastName));
    expect((await all.get(file)).body).not.toContain(gone.lastName);
    expect((await eastOnly.get(file)).status).toBe(404);

    await admin.ok('PUT', `/accounts/${clerk.id}`, { ...clerk, pois: ['1001'] });
    expect(await totals()).toEqual([3, 0]);
    expect((await all.get(file)).status).toBe(404);

    await admin.ok('PUT', `/accounts/${clerk.id}`, { ...clerk, org: SOUTH, pois: null });
    expect([(await all.get(file)).status, (await eastOnly.get('/session')).status]).toEqual([404, 401]);
    await admin.ok('PUT', `/accounts/${clerk.id}`, clerk);
  });

  it('lets the last person for the whole office be deactivated, and tells the administrators', async () => {
    await create(person('root@example.org', { role: 'admin', org: null }));
    await system.mail();
    await admin.ok('PUT', `/accounts/${head.id}`, { ...head, active: false });
    expect(await system.mail()).toMatchObject([{ subject: `Payroll office ${NORTH} has nobody for the whole office` }]);
  });
});
