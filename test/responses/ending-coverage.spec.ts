import { addDays } from '@cler/fehb';
import type { Client } from '@test/client';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  fileOf,
  importReference,
  processed,
  NORTH,
  PREMIUMS,
  reconcile,
  runQuarter,
  send,
  SOUTH,
  WEST,
} from '@test/files';
import { System } from '@test/system';
import { CarrierInbox, followTimeline, sendWithoutReview } from './carrier-inbox';

// The stories share one quarter. People act on 10 December, when nothing is sent; `carriersGet` visits a later day.
const [DECEMBER, MARCH] = ['2026-12-10T07:00', '2027-03-10T07:00'];

let system: System, inbox: CarrierInbox, admin: Client, north: Client, alder: Client, birch: Client;
let [sendingDay, people] = ['2027-03-26', 0];

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  [admin, north] = [await system.as('admin'), await system.as('payroll', NORTH)];
  [alder, birch] = [await system.as('carrier', ALDER), await system.as('carrier', BIRCH)];
  inbox = new CarrierInbox(admin);
  await runQuarter(admin, { [NORTH]: [], [SOUTH]: [], [ALDER]: [], [BIRCH]: [] });
  await carriersGet();
});
beforeEach(() => system.mail());
afterAll(() => system.stop());

const someone = (changes = {}) => enrollee(++people, changes);
const coded = (record, enrollmentCode: string) => ({ ...record, enrollmentCode, amount: PREMIUMS[enrollmentCode] });
const run = (payroll, carrier, others = {}) => runQuarter(admin, { [NORTH]: payroll, [ALDER]: carrier, ...others });
const idOf = async (record) => (await discrepanciesOf(admin, record))[0].id;
const view = (id: number, client = north) => client.ok('GET', `/discrepancies/${id}`);
const statusOf = async (form: number) => (await north.ok('GET', `/forms/${form}`)).status;
const answer = (id: number, action = 610, more = {}) =>
  north.post(`/discrepancies/${id}/resolution`, { reason: 520, action, ...more });
const withdraw = (id: number) => north.ok('POST', `/discrepancies/${id}/reopening`, { note: 'A mistake' });
const confirm = (id: number, carrier = alder, response = 701) =>
  carrier.post(`/discrepancies/${id}/confirmation`, { response });
const mailed = async (...notices: string[]) =>
  (await system.mail()).filter(({ notice }) => notices.includes(notice)).sort((a, b) => a.to.localeCompare(b.to));
const refusal = (detail: string, status = 409) => ({ status, body: { detail: expect.stringContaining(detail) } });

async function draft(id: number, changes = {}, kind = 'sf2810'): Promise<number> {
  const form = await north.ok('POST', `/discrepancies/${id}/forms`, { kind, effectiveDate: '2026-11-28' });
  await north.ok('PUT', `/forms/${form.id}`, { content: { ...form.content, ...changes } });
  return form.id;
}

async function release(id: number, changes = {}, kind = 'sf2810'): Promise<number> {
  return (await north.ok('POST', `/forms/${await draft(id, changes, kind)}/release`)).id;
}

async function terminate(id: number): Promise<number> {
  const form = await release(id);
  expect((await answer(id)).status).toBe(200);
  return form;
}

async function unpaid(): Promise<[person: any, id: number]> {
  const person = someone();
  await run([], [person]);
  return [person, await idOf(person)];
}

/** The file is accepted, and no run takes it. */
async function payNextQuarter(record, office = NORTH) {
  system.clock.setTo(MARCH);
  const file = fileOf(office, [{ ...record, payrollOffice: office }], { quarter: '2027Q1', processingCode: 'A' });
  expect((await send(admin, file)).status).toBe('accepted');
  system.clock.setTo(DECEMBER);
}

async function carriersGet(sending = followTimeline) {
  sendingDay = addDays(sendingDay, 1);
  system.clock.setTo(`${sendingDay}T09:00`);
  await sending(system);
  system.clock.setTo(DECEMBER);
  return inbox.take();
}

it('sends a sound termination, once', async () => {
  const [person, id] = await unpaid();
  await terminate(id);
  await run([someone()], [someone(), person]);
  expect(await carriersGet()).toMatchObject([{ carrier: ALDER, does: 'end', ssn: person.ssn, day: '20261128' }]);
  expect(await carriersGet()).toEqual([]);
  expect((await confirm(id)).body.state).toBe('resolved');
});

it('publishes no 834 for a carrier that has nothing to do', async () => {
  const [{ id }] = (await birch.ok('GET', '/corrective-files')).items;
  expect(await birch.get(`/corrective-files/${id}?format=x12`)).toMatchObject(refusal('has no 834', 404));
  expect((await birch.get(`/corrective-files/${id}`)).status).toBe(200);
});

describe('where a later quarter pays for the enrollee', () => {
  it('returns a termination that was answered before, and tells the office', async () => {
    const [person, id] = await unpaid();
    const form = await terminate(id);
    await payNextQuarter(person);
    expect([409, 404]).toContain((await alder.get(`/forms/${form}/pdf`)).status);
    expect((await confirm(id)).status).toBe(409);
    expect(await carriersGet()).toEqual([]);
    expect(await view(id)).toMatchObject({ state: 'open', action: null, bar: { kind: 'paid-by-own-office' } });
    expect(await statusOf(form)).toBe('draft');
    expect(await mailed('returned')).toMatchObject([
      { to: 'north@example.org', text: expect.stringContaining('pays this carrier for the enrollee in 2027Q1') },
    ]);
  });

  it('returns a termination whose payment comes just before it is sent', async () => {
    const [person, id] = await unpaid();
    await terminate(id);
    await payNextQuarter(person);
    expect(await carriersGet(sendWithoutReview)).toEqual([]);
    expect(await view(id)).toMatchObject({ state: 'open', bar: { kind: 'paid-by-own-office' } });
  });

  it('lets the office that pays end it by saying that it knows', async () => {
    const [person, id] = await unpaid();
    await payNextQuarter(person);
    await release(id);
    expect(await answer(id)).toMatchObject({ status: 409, body: { problems: [{ where: 'despitePayment' }] } });
    expect((await answer(id, 610, { despitePayment: true })).status).toBe(200);
    expect(await carriersGet()).toMatchObject([{ does: 'end', ssn: person.ssn }]);
  });

  it('does not take that word for a payment that had not been made', async () => {
    const [person, id] = await unpaid();
    await answer(id, 611, { despitePayment: true });
    await payNextQuarter(person);
    expect(await carriersGet()).toEqual([]);
  });

  it('lets no other office end it, by any action, singly or in bulk', async () => {
    const [person, id] = await unpaid();
    await payNextQuarter(person, SOUTH);
    expect(await north.post(`/forms/${await draft(id)}/release`)).toMatchObject(refusal(`office ${SOUTH} pays`));
    for (const action of [611, 612, 620]) {
      expect(await answer(id, action, { despitePayment: true })).toMatchObject(refusal(`office ${SOUTH} pays`));
      const bulk = await north.ok('POST', '/discrepancies/resolutions', { ids: [id], reason: 520, action });
      expect(bulk.results).toMatchObject([{ ok: false, detail: expect.stringContaining('would end the enrollment') }]);
    }
    expect(await carriersGet()).toEqual([]);
  });

  it('sees a payment under a slipped SSN, once that quarter has paired it', async () => {
    const person = someone({ ssn: '455210087' });
    await run([], [person]);
    await terminate(await idOf(person));
    system.clock.setTo(MARCH);
    await run2027({ [NORTH]: [{ ...person, ssn: '455210088' }], [ALDER]: [person] });
    expect((await view(await idOf(person))).state).toBe('open');
    expect(await carriersGet()).toEqual([]);
  });

  it('warns the office once of a termination that has gone out, and keeps the carrier from confirming', async () => {
    const [person, id] = await unpaid();
    await terminate(id);
    await carriersGet();
    await payNextQuarter(person);
    await carriersGet();
    await reconcile(admin);
    expect(await mailed('ending-in-doubt')).toMatchObject([{ to: 'north@example.org' }]);
    expect(await confirm(id)).toMatchObject(refusal('Do not end this coverage'));
    expect((await confirm(id, alder, 704)).body.state).toBe('disputed');
  });

  async function run2027(files) {
    await runQuarter(admin, files, '2027Q1');
    system.clock.setTo(DECEMBER);
  }
});

describe('an answer and its form', () => {
  it.each([
    ['withdrawn', withdraw],
    ['disputed', (id: number) => confirm(id, alder, 704)],
  ])('that is %s takes every unsent form back', async (_, takeBack) => {
    const [person, id] = await unpaid();
    const forms = [await release(id), await terminate(id)];
    await takeBack(id);
    expect(await Promise.all(forms.map(statusOf))).toEqual(['draft', 'draft']);
    await answer(id, 620, { reason: 502 });
    expect(await carriersGet()).toMatchObject([{ does: 'change', ssn: person.ssn, code: undefined }]);
    expect(await mailed('withdrawal')).toEqual([]);
  });

  it('sends one of two released forms: the latest, or the one that it names', async () => {
    const pair = [someone(), someone()];
    await run([], pair);
    for (const [at, person] of pair.entries()) {
      const id = await idOf(person);
      const first = await release(id, { effectiveDate: '2026-11-14' });
      const second = await release(id);
      expect(await answer(id, 610, { form: await draft(id) })).toMatchObject(refusal('no released, unsent form'));
      await answer(id, 610, at ? { form: first } : {});
      expect((await alder.get(`/forms/${at ? second : first}`)).status).toBe(404);
    }
    const days = Object.fromEntries((await carriersGet()).map(({ ssn, day }) => [ssn, day]));
    expect(days).toEqual({ [pair[0].ssn]: '20261128', [pair[1].ssn]: '20261114' });
    expect(await carriersGet()).toEqual([]);
  });

  it("cannot end another person's coverage", async () => {
    const [person, stranger] = [someone(), someone({ payrollOffice: SOUTH })];
    await run([], [person, stranger], { [SOUTH]: [stranger] });
    const id = await idOf(person);
    const form = await draft(id, { enrollee: { ...person, ssn: stranger.ssn } });
    expect(await north.post(`/forms/${form}/release`)).toMatchObject(refusal('names another person'));
    expect((await answer(id)).status).toBe(409);
    expect(await carriersGet()).toEqual([]);
  });

  it('may correct a 160 that cannot be ended', async () => {
    const [person, id] = await unpaid();
    await payNextQuarter(person, SOUTH);
    await release(id, { change: 'transfer-in', payrollOffice: SOUTH });
    expect((await answer(id)).status).toBe(200);
    expect(await carriersGet()).toMatchObject([{ does: 'change', ssn: person.ssn, code: 'A11' }]);
  });

  it('cannot end coverage for an office that has only typed records', async () => {
    const [person, west] = [someone({ payrollOffice: WEST }), await system.as('payroll', WEST)];
    const batch = await west.ok('POST', '/entry-batches');
    await west.ok('POST', `/entry-batches/${batch.id}/records`, coded(person, 'A12'));
    await processed(west, (await west.ok('POST', `/entry-batches/${batch.id}/release`)).transmissionId);
    await run([], [person]);
    const form = await west.ok('POST', `/discrepancies/${await idOf(person)}/forms`, { kind: 'sf2810' });
    await west.ok('PUT', `/forms/${form.id}`, { content: { ...form.content, change: 'termination' } });
    expect(await west.post(`/forms/${form.id}/release`)).toMatchObject(refusal('only typed records'));
  });
});

describe('after a rerun', () => {
  it.each([610, 611])('action %i on a duplicate does not go out once the enrollment is paid for', async (action) => {
    const person = someone();
    await run([], [person, person]);
    const id = await idOf(person);
    if (action === 610) await release(id);
    await answer(id, action);
    await run([person], [person, person]);
    expect(await view(id)).toMatchObject({ codes: [167], state: 'open' });
    expect(await carriersGet()).toEqual([]);
  });

  it('a termination does not go out for a duplicate that has swapped records', async () => {
    const person = someone();
    await run([], [person, coded(person, 'A12')]);
    const id = await idOf(person);
    const form = await terminate(id);
    await run([], [coded(person, 'A12'), person]);
    expect([(await view(id)).state, await statusOf(form)]).toEqual(['open', 'draft']);
    expect(await carriersGet()).toEqual([]);
  });

  it('a termination that was cleared does not come back with its discrepancy', async () => {
    const [person, id] = await unpaid();
    const form = await terminate(id);
    await run([person], [person]);
    await run([], [person]);
    expect([(await view(id)).state, await statusOf(form)]).toEqual(['open', 'draft']);
    expect(await carriersGet()).toEqual([]);
  });
});

describe('a termination that was sent', () => {
  async function reinstate(id: number) {
    const [{ id: form }] = (await north.ok('GET', `/forms?discrepancy=${id}&status=draft`)).items;
    await north.ok('POST', `/forms/${form}/release`);
    expect((await answer(id)).status).toBe(200);
  }

  it('is withdrawn at once, and keeps its discrepancy with the office until it is reinstated', async () => {
    const [person, id] = await unpaid();
    const form = await terminate(id);
    await carriersGet();
    await withdraw(id);
    expect(await mailed('withdrawal', 'reinstatement-due')).toMatchObject([
      { to: 'alder@example.org', text: expect.stringContaining('Do not end this coverage') },
      { to: 'north@example.org', notice: 'reinstatement-due' },
    ]);
    expect((await alder.get(`/forms/${form}/pdf`)).status).toBe(409);
    for (const action of [601, 640, 620]) expect(await answer(id, action)).toMatchObject(refusal('reinstatement'));
    await run([person], [person]);
    expect(await view(id)).toMatchObject({ state: 'open', found: false, reinstatementDue: true });

    await reinstate(id);
    await withdraw(id);
    expect((await answer(id, 640)).status).toBe(409);
    await reinstate(id);
    expect(await carriersGet()).toMatchObject([{ does: 'reinstate', ssn: person.ssn, code: 'A11', day: '20261128' }]);
    expect((await view(id)).reinstatementDue).toBe(false);
  });

  it('can be withdrawn after a rerun has cleared its discrepancy', async () => {
    const [person, id] = await unpaid();
    await terminate(id);
    await carriersGet();
    await run([person], [person]);
    expect(await mailed('ending-in-doubt')).toHaveLength(1);
    await withdraw(id);
    await reinstate(id);
    expect(await carriersGet()).toMatchObject([{ does: 'reinstate', ssn: person.ssn }]);
  });

  it('is taken back by a rerun that finds the enrollee paid for under another code', async () => {
    const [person, id] = await unpaid();
    await terminate(id);
    await carriersGet();
    await run([coded(person, 'A12')], [person]);
    expect(await mailed('withdrawal')).toMatchObject([{ to: 'alder@example.org' }]);
    await reinstate(id);
    expect(await carriersGet()).toMatchObject([{ does: 'reinstate', ssn: person.ssn }]);
  });
});

describe('a clock', () => {
  const ask = (id: number, day?: string) => alder.post(`/discrepancies/${id}/documents-request`, { day });

  it('cannot start before the discrepancy was published', async () => {
    const [, id] = await unpaid();
    for (const day of ['2020-01-01', '2026-12-09'])
      expect(await ask(id, day)).toMatchObject(refusal('December 10, 2026', 400));
    expect((await view(id, alder)).clocks).toEqual([]);
  });

  it.each([
    ['the office resolves the case', (_, id: number) => answer(id, 601)],
    ['a bar arises', (person) => payNextQuarter(person)],
  ])('stops when %s, and the carrier is told', async (_, stop) => {
    const [person, id] = await unpaid();
    await ask(id);
    expect((await view(id, alder)).clocks).toMatchObject([{ day: '2027-01-10' }]);
    await stop(person, id);
    expect((await view(id, alder)).clocks).toEqual([]);
    expect((await ask(id)).status).toBe(409);
    await followTimeline(system);
    expect(await mailed('disenrollment-stopped')).toMatchObject([{ to: 'alder@example.org' }]);
  });
});

describe('a change of carrier', () => {
  async function change(): Promise<[person: any, id: number, form: number]> {
    const person = someone();
    await run([coded(person, 'B71')], [person]);
    const id = await idOf(person);
    const form = await release(id, { effectiveDate: '2026-11-15' }, 'sf2809');
    await answer(id);
    return [person, id, form];
  }

  it('gives each carrier its own action, and waits for both', async () => {
    const [{ ssn }, id, form] = await change();
    expect(await carriersGet()).toMatchObject([
      { carrier: ALDER, does: 'end', ssn, code: 'A11', day: '20261114' },
      { carrier: BIRCH, does: 'enroll', ssn, code: 'B71', day: '20261115' },
    ]);
    expect((await alder.ok('GET', `/forms/${form}`)).content).toMatchObject({ change: 'termination' });
    expect(await birch.ok('GET', `/forms/${form}`)).toMatchObject({
      endsCoverage: false,
      content: { election: 'enroll' },
    });
    expect((await confirm(id)).body.state).toBe('awaiting-carrier');
    expect(await confirm(id)).toMatchObject(refusal('other carrier'));
    const owed = async (carrier: Client) => (await carrier.ok('GET', '/quarters/2026Q4/overview')).owed;
    expect([await owed(alder), await owed(birch)]).toEqual([0, 1]);
    expect((await birch.ok('GET', `/discrepancies?awaits=${BIRCH}`)).items).toMatchObject([{ id }]);
    expect((await confirm(id, birch)).body.state).toBe('resolved');
  });

  it('is returned where the old carrier is paid again', async () => {
    const [person, id] = await change();
    await payNextQuarter(person);
    expect(await carriersGet()).toEqual([]);
    expect((await view(id)).state).toBe('open');
  });

  it('that the new carrier disputes must be undone with the old one', async () => {
    const [, id] = await change();
    await carriersGet();
    await confirm(id, birch, 704);
    expect(await mailed('withdrawal')).toMatchObject([{ to: 'alder@example.org' }]);
    expect(await view(id)).toMatchObject({ state: 'disputed', reinstatementDue: true });
  });
});

describe('a verdict on a suggestion', () => {
  const decide = (id: number, verdict: string) => north.ok('POST', `/discrepancies/${id}/suggestion`, { verdict });
  const statesOf = async (person) =>
    (await discrepanciesOf(north, person))
      .map(({ codes, state, suggestion }) => `${codes} ${state} ${suggestion}`)
      .sort();
  const APART = ['160 open offered', '163 open offered'];

  async function lookalikes(ssn: string, slipped: string): Promise<[person: any, id: number]> {
    const person = someone({ ssn });
    await run([person], [{ ...person, ssn: slipped }]);
    return [person, (await discrepanciesOf(north, person)).find(({ codes }) => codes.includes(160)).id];
  }

  it('that is undone stops the termination that it allowed', async () => {
    const [person, id] = await lookalikes('377410092', '377415592');
    await decide(id, 'dismissed');
    await terminate(id);
    await decide(id, 'undecided');
    await reconcile(admin);
    expect(await statesOf(person)).toEqual(APART);
    expect(await carriersGet()).toEqual([]);
  });

  it('that is undone parts what it joined, also where a run made the join', async () => {
    const [person, id] = await lookalikes('466310087', '466319987');
    await decide(id, 'confirmed');
    await reconcile(admin);
    await decide(id, 'undecided');
    expect(await statesOf(person)).toEqual(APART);
    await reconcile(admin);
    expect(await statesOf(person)).toEqual(APART);

    await decide(id, 'confirmed');
    system.clock.setTo(MARCH);
    await runQuarter(admin, { [NORTH]: [person], [ALDER]: [{ ...person, ssn: '466319987' }] }, '2027Q1');
    await decide((await discrepanciesOf(north, person, '2027Q1'))[0].id, 'undecided');
    expect(await discrepanciesOf(north, person, '2027Q1')).toMatchObject([
      { codes: [160], suggestion: 'offered' },
      { codes: [163], suggestion: 'offered' },
    ]);
  });
});
