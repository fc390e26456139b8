import type { Client } from '@test/client';
import { ALDER, enrollee, importReference, NORTH, WEST } from '@test/files';
import { balances, sendPeriod } from '@test/pay-periods';
import { System } from '@test/system';

const NAMES = ['REPAYS', 'LATE', 'MISTAKEN', 'TWICE', 'SETTLED', 'OVER'];
const people = NAMES.map((lastName, at) => enrollee(at + 1, { lastName, poi: at === 1 ? '1002' : '1001' }));
const BILL = { date: '2026-08-01', amount: 15_000, deduction: 5_000 };

let system: System, north: Client, admin: Client, shortfalls: Record<string, number>;

const open = (name: string, changes = {}) => north.post(`/balances/${shortfalls[name]}/debts`, { ...BILL, ...changes });
const record = ({ id }, event: string, date: string, more = {}, client = north) =>
  client.post(`/debts/${id}/events`, { event, date, ...more });
const names = async (query: string, client = north) =>
  (await client.ok('GET', `/debts?${query}`)).items.map(({ name }) => name.split(',')[0]);

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  [north, admin] = [await system.as('payroll', NORTH), await system.as('admin')];
  await admin.ok('PATCH', `/submitters/${NORTH}`, { pois: ['1001', '1002'] });
  const records = people.map((each) => ({ ...each, amount: each.lastName === 'OVER' ? 41_000 : 10_000 }));
  await sendPeriod(north, NORTH, '2026-07-25', records);
  shortfalls = Object.fromEntries((await balances(north)).map(({ id, name }) => [name.split(',')[0], id]));
});
afterAll(() => system.stop());

it('follows a debt from its bill until it is paid', async () => {
  const { body: debt, status } = await open('REPAYS', { date: '2026-12-01', note: 'Billed by letter' });
  expect([status, debt]).toMatchObject([
    201,
    { state: 'current', balance: 15_000, ssn: `•••••${people[0].ssn.slice(5)}`, poi: '1001', mayChange: true },
  ]);
  // Three periods of 14 days, and 12 more, from December 10.
  expect(debt.payoff).toEqual({ periods: 3, paidOffOn: '2027-02-02' });

  const short = await record(debt, 'collected', '2026-12-05', { amount: 2_000 });
  expect(short.body).toMatchObject({ state: 'grace', balance: 13_000, arrears: 3_000, arrearsDueOn: '2027-01-04' });
  const held = await record(debt, 'hardship-pending', '2026-12-06');
  expect(held.body).toMatchObject({ state: 'held', hardship: 'pending', heldUntil: '2027-01-02' });
  const { body: paid } = await record(debt, 'paid', '2026-12-10', { amount: 13_000 });
  expect(paid).toMatchObject({ state: 'paid', balance: 0, payoff: null });
  expect(paid.events.map(({ event, balance, note }) => [event, balance, note])).toEqual([
    ['billed', 15_000, 'Billed by letter'],
    ['collected', 13_000, ''],
    ['hardship-pending', 13_000, ''],
    ['paid', 0, ''],
  ]);
  expect([await names('show=closed'), await names('')]).toEqual([['REPAYS'], []]);
});

it('checks a backdated or withdrawn event against the whole history', async () => {
  const { body: debt } = await open('MISTAKEN');
  const { body: missed } = await record(debt, 'collected', '2026-10-25', { amount: 0 });
  expect(missed).toMatchObject({ state: 'delinquent', delinquentSince: '2026-11-25', daysDelinquent: 15 });
  const { body: overridden } = await record(debt, 'override', '2026-12-01');
  const [bill, collection, override] = overridden.events.map(({ id }) => `/debts/${debt.id}/events/${id}`);

  const early = await record(debt, 'paid', '2026-11-01', { amount: 5_000 });
  expect([early.status, early.body.detail]).toEqual([409, expect.stringContaining('"Delinquency overridden" of')]);
  for (const path of [bill, collection, `/debts/${debt.id}`]) expect((await north.delete(path)).status).toBe(409);
  expect(await north.ok('GET', `/debts/${debt.id}`)).toEqual(overridden);

  await north.ok('DELETE', override);
  expect((await north.delete(override)).status).toBe(409);
  expect(await names('show=delinquent')).toEqual(['MISTAKEN']);
  expect(await north.ok('DELETE', collection)).toMatchObject({
    ...{ state: 'current', delinquentCount: 0 },
    events: [{ withdrawnBy: null }, { withdrawnBy: expect.any(String), balance: null }, { balance: null }],
  });
  expect(await names('show=delinquent')).toEqual([]);
  await north.ok('DELETE', `/debts/${debt.id}`);
  expect((await north.get(`/debts/${debt.id}`)).status).toBe(404);
});

it('bills no more than is short, and takes nothing twice', async () => {
  const faultOf = ({ status, body }) => [status, body.problems?.[0]?.where];
  expect((await open('OVER')).status).toBe(409);
  expect(faultOf(await open('TWICE', { amount: 30_001 }))).toEqual([400, 'amount']);
  expect(faultOf(await open('TWICE', { date: '2026-12-11' }))).toEqual([400, 'date']);
  const opened = await Promise.all([open('TWICE'), open('TWICE')]);
  expect(opened.map(({ status }) => status).sort()).toEqual([201, 409]);
  expect(faultOf(await open('TWICE', { date: '2026-09-01', amount: 15_001 }))).toEqual([400, 'amount']);

  const debt = opened.find(({ status }) => status === 201)!.body;
  const pay = () => record(debt, 'paid', '2026-12-01', { amount: 1_000, version: debt.version });
  expect((await Promise.all([pay(), pay()])).map(({ status }) => status).sort()).toEqual([201, 409]);
  expect(faultOf(await record(debt, 'paid', '2026-12-01', { amount: 14_001 }))).toEqual([400, 'amount']);
  expect(faultOf(await record(debt, 'separated', '2026-12-01', { amount: 1 }))).toEqual([400, 'amount']);
  expect(faultOf(await record(debt, 'write-off', '2026-12-01'))).toEqual([400, 'event']);
  expect((await north.ok('GET', `/debts/${debt.id}`)).balance).toBe(14_000);
});

it('keeps a debt when a replacement file settles its shortfall', async () => {
  const { body: debt } = await open('SETTLED');
  const records = people.map((each) => ({ ...each, amount: each.lastName === 'SETTLED' ? 40_000 : 10_000 }));
  await sendPeriod(north, NORTH, '2026-07-25', records, 'R');
  expect((await balances(north)).map(({ id }) => id)).not.toContain(shortfalls.SETTLED);
  expect(await north.ok('GET', `/debts/${debt.id}`)).toEqual(debt);
  expect((await open('SETTLED', { date: '2026-09-01' })).status).toBe(409);
});

it('lists a debt for referral from its 90th day of delinquency, to those who may see it', async () => {
  const { body: debt } = await open('LATE');
  await record(debt, 'collected', '2026-08-12', { amount: 0 });
  expect([await names('show=delinquent'), await names('show=referred')]).toEqual([['LATE'], []]);
  system.clock.setTo('2026-12-11T07:00');
  expect(await north.ok('GET', '/debts?show=referred')).toMatchObject({
    ...{ total: 1, owed: 15_000, dueForReferral: 1 },
    items: [{ state: 'referred', delinquentSince: '2026-09-12', daysDelinquent: 90, referralDueOn: '2026-12-11' }],
  });

  const [own, other] = await Promise.all(['1002', '1001'].map((poi) => system.as('payroll', NORTH, { pois: [poi] })));
  expect(await names('show=all', own)).toEqual(['LATE']);
  expect(await other.ok('GET', '/debts?show=referred')).toEqual({ items: [], total: 0, owed: 0, dueForReferral: 0 });
  expect((await record(debt, 'separated', '2026-12-01', {}, other)).status).toBe(404);
  expect((await record(debt, 'separated', '2026-12-01', {}, own)).status).toBe(201);
  expect((await (await system.as('carrier', ALDER)).get('/debts')).status).toBe(404);

  const opm = await system.as('opm');
  await opm.ok('POST', '/grants', { grantee: WEST, subject: NORTH, reason: 'A merger' });
  const west = await system.as('payroll', WEST);
  expect(await west.ok('GET', `/debts/${debt.id}`)).toMatchObject({ mayChange: false });
  expect((await record(debt, 'paid', '2026-12-01', { amount: 1 }, west)).status).toBe(403);

  expect((await opm.ok('GET', `/debts/${debt.id}?reveal=true`)).ssn).toBe(people[1].ssn);
  const { items } = await admin.ok('GET', '/audit?pageSize=500');
  const actions = items.filter(({ subject }) => subject === `debt ${debt.id}`).map(({ action }) => action);
  expect([...new Set(actions)].sort()).toEqual(['debt.open', 'debt.record', 'debt.reveal', 'debt.view']);
});
