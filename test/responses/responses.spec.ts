import type { Client } from '@test/client';
import {
  ALDER,
  BIRCH,
  discrepanciesOf,
  enrollee,
  findings,
  importReference,
  NORTH,
  PREMIUMS,
  reconcile,
  runQuarter,
  SOUTH,
} from '@test/files';
import { System } from '@test/system';

let system: System, admin: Client, north: Client, alder: Client;

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  [admin, north, alder] = [
    await system.as('admin'),
    await system.as('payroll', NORTH),
    await system.as('carrier', ALDER),
  ];
});
afterAll(() => system.stop());

const run = (payroll, carrier, others = {}) =>
  runQuarter(admin, { [NORTH]: payroll, [ALDER]: carrier, [SOUTH]: [], [BIRCH]: [], ...others });
const idOf = async (record) => (await discrepanciesOf(admin, record))[0].id;
const view = (id: number, client = north) => client.ok('GET', `/discrepancies/${id}`);
const resolve = (id: number, answer: object) =>
  north.post(`/discrepancies/${id}/resolution`, { reason: 521, ...answer });
const confirm = (id: number, answer: object) => alder.post(`/discrepancies/${id}/confirmation`, answer);
const family = (record) => ({ ...record, enrollmentCode: 'A12', amount: PREMIUMS.A12 });
const mailOf = async (notice: string) => (await system.mail()).filter((mail) => mail.notice === notice);

describe('answers', () => {
  const people = Array.from({ length: 14 }, (_, index) => enrollee(index + 1));
  let ids: number[];
  const fresh = () => ids.shift();

  beforeAll(async () => {
    await run(people, people.map(family));
    ids = (await north.ok('GET', '/discrepancies')).items.map(({ id }) => id);
  });

  it.each([
    [601, 'resolved'],
    [640, 'resolved'],
    [611, 'awaiting-carrier'],
    [612, 'awaiting-carrier'],
    [620, 'awaiting-carrier'],
  ])('action %i leads to %s, and cannot be given twice', async (action, state) => {
    const id = fresh();
    expect(await resolve(id, { action })).toMatchObject({ status: 200, body: { id, state } });
    expect((await resolve(id, { action })).status).toBe(409);
  });

  it('go back and forth with notes from both sides, and a row of history for each move', async () => {
    const id = fresh();
    expect((await confirm(id, { response: 701 })).status).toBe(409);
    await resolve(id, { action: 611, note: 'Faxed today' });
    expect((await confirm(id, { response: 703 })).body.problems).toMatchObject([{ where: 'note' }]);
    expect((await confirm(id, { response: '703', note: 'We have a later form' })).body.state).toBe('disputed');
    expect((await view(id)).moves).toEqual([
      'resolve',
      'ask-carrier',
      'note',
      'attach',
      'release-document',
      'withdraw-document',
    ]);
    await resolve(id, { action: 612 });
    expect((await confirm(id, { response: 702 })).body.state).toBe('resolved');
    expect((await view(id, alder)).history).toMatchObject([
      { org: NORTH, fromState: 'open', toState: 'awaiting-carrier', codes: [521, 611], note: 'Faxed today' },
      { org: ALDER, toState: 'disputed', codes: [703], note: 'We have a later form' },
      { org: NORTH, toState: 'awaiting-carrier', codes: [521, 612], note: null },
      { org: ALDER, toState: 'resolved', codes: [702] },
    ]);
  });

  it('given at once by two people end in one answer and one conflict', async () => {
    const id = fresh();
    const answers = await Promise.all([resolve(id, { action: 601 }), resolve(id, { action: 611 })]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect((await view(id)).history).toHaveLength(1);
  });

  it('are refused when the discrepancy has changed since it was seen', async () => {
    const id = fresh();
    const { version } = await view(id);
    await alder.ok('POST', `/discrepancies/${id}/notes`, { note: 'We are looking into it' });
    expect(await resolve(id, { action: 601, version })).toMatchObject({
      status: 409,
      body: { detail: expect.stringContaining('Someone changed') },
    });
  });

  it('take only codes that are in use, which an administrator maintains', async () => {
    const id = fresh();
    expect((await resolve(id, { action: 650 })).status).toBe(400);
    expect((await resolve(id, { reason: 599, action: 601 })).status).toBe(400);
    await admin.ok('PUT', '/codes/650', {
      title: 'Carrier corrects; form sent by portal',
      active: true,
      handsOver: true,
      needs: null,
    });
    expect((await resolve(id, { action: 650 })).body.state).toBe('awaiting-carrier');
  });

  it('tell the other office of action 630, or the administrators where none is known', async () => {
    const [named, unnamed] = [fresh(), fresh()];
    await system.mail();
    await resolve(named, { reason: 550, action: 630, otherOffice: SOUTH });
    expect(await mailOf('referral')).toMatchObject([
      { to: 'south@example.org', text: expect.stringContaining(`Discrepancy numbers: ${named}`) },
    ]);
    expect((await resolve(unnamed, { reason: 550, action: 630 })).body.state).toBe('resolved');
    expect(await mailOf('referral')).toMatchObject([{ to: 'admin@example.org' }]);
  });

  it('can be withdrawn by the office', async () => {
    const id = fresh();
    await resolve(id, { action: 640 });
    await north.ok('POST', `/discrepancies/${id}/reopening`, { note: 'Wrong row' });
    expect(await view(id)).toMatchObject({ state: 'open', action: null });
  });

  it('in bulk answer for each item, and leave disputes alone', async () => {
    const [one, two] = [fresh(), fresh()];
    const { results } = await north.ok('POST', '/discrepancies/resolutions', {
      ids: [one, two, one, 999_999],
      reason: 520,
      action: 611,
    });
    expect(results).toMatchObject([
      { id: one, ok: true },
      { id: two, ok: true },
      { id: 999_999, ok: false },
    ]);
    await confirm(one, { response: 704 });
    const agreed = await alder.ok('POST', '/discrepancies/confirmations', { filter: {}, response: 701 });
    expect(agreed.results).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ id: one, ok: false, state: 'disputed' }),
        { id: two, ok: true, state: 'resolved' },
      ]),
    );
  });

  it('in bulk refuse a filter that they do not understand, which would otherwise select everything', async () => {
    expect(
      (await north.post('/discrepancies/resolutions', { filter: { cod: 160 }, reason: 501, action: 640 })).status,
    ).toBe(400);
  });
});

describe('from run to run', () => {
  const [kept, worse, corrected, settled] = [21, 22, 23, 24].map((n) => enrollee(n));
  const all = [kept, worse, corrected, settled];
  let ids: number[];
  const states = async () => (await Promise.all(ids.map((id) => view(id)))).map(({ state }) => state);

  it('answers survive a replacement file, a new code reopens, and what is no longer found is cleared', async () => {
    await run(all, all.map(family));
    ids = await Promise.all(all.map(idOf));
    await north.ok('POST', '/discrepancies/resolutions', { ids: ids.slice(0, 3), reason: 521, action: 611 });
    await resolve(ids[3], { action: 601 });

    await run([enrollee(25), ...all], [settled, corrected, { ...family(worse), payrollOffice: SOUTH }, family(kept)]);
    expect(await states()).toEqual(['awaiting-carrier', 'open', 'cleared', 'resolved']);
    expect(await view(ids[0])).toMatchObject({ action: 611, payrollRecord: { line: 3 }, carrierRecord: { line: 5 } });
    expect(await view(ids[2])).toMatchObject({
      found: false,
      codes: [164],
      carrierRecord: { fields: { enrollmentCode: 'A12' } },
    });
  });

  it('a cleared discrepancy that is found again is where it was', async () => {
    await run(all, all.map(family));
    expect(await states()).toEqual(['awaiting-carrier', 'open', 'awaiting-carrier', 'resolved']);
  });

  it('a record sent twice gives two discrepancies, which keep their own answers', async () => {
    await run([kept, kept], [kept]);
    const twins = await discrepanciesOf(north, kept);
    expect(twins.map(({ codes, atStake }) => [codes, atStake])).toEqual([
      [[166], 0],
      [[166], 26 * PREMIUMS.A11],
    ]);
    await resolve(twins[1].id, { action: 601 });
    await reconcile(admin);
    expect((await discrepanciesOf(north, kept)).map(({ state }) => state)).toEqual(['open', 'resolved']);
  });
});

it('puts the premiums a year at stake on each discrepancy', async () => {
  const [covered, paid, dearer, elsewhere] = [31, 32, 33, 34].map((n) => enrollee(n));
  await run([paid, dearer, elsewhere], [covered, family(dearer)], {
    [BIRCH]: [{ ...elsewhere, enrollmentCode: 'B71' }],
  });
  const views = await Promise.all([covered, paid, dearer, elsewhere].map(async (record) => view(await idOf(record))));
  expect(views.map(({ unpaid, uncovered }) => [unpaid, uncovered])).toEqual([
    [1_040_000, 0],
    [0, 1_040_000],
    [1_301_300, 0],
    [910_650, 1_040_000],
  ]);
});

it('lets an administrator assign a discrepancy whose office is unknown, for good', async () => {
  const stray = enrollee(41, { payrollOffice: '77777777' });
  await run([], [stray]);
  const { items } = await admin.ok('GET', '/discrepancies?office=NONE&state=open');
  expect(items).toMatchObject([{ codes: [102, 160], officeId: null }]);
  expect((await north.get(`/discrepancies/${items[0].id}`)).status).toBe(404);

  await admin.ok('POST', '/discrepancies/assignments', { ids: [items[0].id], office: NORTH });
  expect(await mailOf('assignment')).toMatchObject([{ to: 'north@example.org' }]);
  await reconcile(admin);
  expect(await findings(north)).toMatchObject([{ discrepancy_id: String(items[0].id) }]);
  expect((await resolve(items[0].id, { action: 601 })).status).toBe(200);
});

it('keeps a confirmed counterpart joined to a discrepancy that was assigned', async () => {
  const paid = enrollee(42, { ssn: '466310087' });
  await run([paid], [{ ...paid, ssn: '466319987', payrollOffice: '77777777' }]);
  const [{ id }] = (await admin.ok('GET', '/discrepancies?office=NONE&state=open')).items;
  await admin.ok('POST', '/discrepancies/assignments', { ids: [id], office: NORTH });
  await north.ok('POST', `/discrepancies/${id}/suggestion`, { verdict: 'confirmed' });
  await reconcile(admin);
  expect((await north.ok('GET', '/discrepancies?state=open')).items).toMatchObject([{ id, codes: [102, 160, 163] }]);
});

it("does not let one office's dismissal settle another's suggestion", async () => {
  const paid = enrollee(43, { ssn: '477310087' });
  await run([], [{ ...paid, ssn: '477319987' }], { [SOUTH]: [{ ...paid, payrollOffice: SOUTH }] });
  const south = await system.as('payroll', SOUTH);
  const [{ id }] = await discrepanciesOf(south, paid);
  await south.ok('POST', `/discrepancies/${id}/suggestion`, { verdict: 'dismissed' });
  await reconcile(admin);
  expect([...(await discrepanciesOf(south, paid)), ...(await discrepanciesOf(north, paid))]).toMatchObject([
    { codes: [163], suggestion: 'dismissed' },
    { codes: [160], suggestion: 'offered' },
  ]);
});

it('takes back a termination, and stops its clocks, when the enrollee turns out to be paid for', async () => {
  const person = enrollee(44);
  await run([], [person]);
  const id = await idOf(person);
  await alder.ok('POST', `/discrepancies/${id}/documents-request`);
  const form = await north.ok('POST', `/discrepancies/${id}/forms`, { kind: 'sf2810', effectiveDate: '2026-11-28' });
  await north.ok('POST', `/forms/${form.id}/release`);
  await resolve(id, { action: 610 });

  await run([family(person)], [person]);
  expect(await view(id)).toMatchObject({ state: 'open', codes: [164], clocks: [] });
  expect((await north.ok('GET', `/forms/${form.id}`)).status).toBe('draft');
  expect((await resolve(id, { action: 610 })).status).toBe(409);
  await system.mail();
});

it('serves more downloads at once than it has connections', async () => {
  const downloads = await Promise.all(Array.from({ length: 60 }, () => findings(north)));
  expect(new Set(downloads.map(({ length }) => length))).toEqual(new Set([2]));
});

describe('forms', () => {
  const hire = family(enrollee(51));
  const child = (firstName: string, ssn: string) => ({
    firstName,
    lastName: 'SAMPLE',
    ssn,
    birthDate: '2020-01-01',
    sex: 'F',
    relationship: '19',
  });
  let id: number, form;

  beforeAll(async () => {
    await run([hire], []);
    id = await idOf(hire);
  });

  it('are prefilled, private while drafts, and say what they lack', async () => {
    form = await north.ok('POST', `/discrepancies/${id}/forms`, { kind: 'sf2809' });
    expect(form.content).toMatchObject({
      election: 'enroll',
      newEnrollmentCode: 'A12',
      enrollee: { lastName: hire.lastName, ssn: `•••••${hire.ssn.slice(5)}` },
    });
    expect((await alder.get(`/forms/${form.id}`)).status).toBe(404);
    const refused = await north.post(`/forms/${form.id}/release`);
    expect([refused.status, refused.body.problems.map(({ where }) => where)]).toEqual([400, ['effectiveDate']]);
    expect((await resolve(id, { action: 610 })).status).toBe(409);
  });

  it('keep the real SSNs behind their masks, also when twins change places', async () => {
    const twins = [child('ADA', '401220017'), child('EVA', '533870017')];
    form = await north.ok('PUT', `/forms/${form.id}`, {
      content: { ...form.content, effectiveDate: '2026-12-01', family: twins },
      version: form.version,
    });
    await north.ok('PUT', `/forms/${form.id}`, {
      content: { ...form.content, family: form.content.family.toReversed() },
    });
    const { content } = await north.ok('GET', `/forms/${form.id}?reveal=true`);
    expect([content.enrollee.ssn, ...content.family.map(({ ssn }) => ssn)]).toEqual([
      hire.ssn,
      '533870017',
      '401220017',
    ]);
  });

  it('refuse a save over a change that was not seen', async () => {
    expect((await north.put(`/forms/${form.id}`, { content: form.content, version: form.version })).status).toBe(409);
  });

  it('allow action 610 once released, and can then be printed but not changed', async () => {
    await north.ok('POST', `/forms/${form.id}/release`);
    expect((await resolve(id, { action: 610 })).body.state).toBe('awaiting-carrier');
    expect((await north.put(`/forms/${form.id}`, { content: form.content })).status).toBe(409);
    expect((await north.post(`/forms/${form.id}/withdrawal`)).status).toBe(409);
    const printed = await alder.get(`/forms/${form.id}/pdf`);
    expect([printed.headers.get('content-type'), printed.body.slice(0, 5)]).toEqual(['application/pdf', '%PDF-']);
  });
});

describe('a 160', () => {
  const paid = enrollee(61, { ssn: '455210087' });
  const lookalike = { ...paid, ssn: '455219987' };
  const twin = enrollee(62, { ssn: '377410092' });
  const [leftOut, gone] = [enrollee(63), enrollee(64)];
  const runThem = () =>
    run(
      [paid, twin, { ...leftOut, lastName: '', firstName: '' }],
      [lookalike, { ...twin, ssn: '377415592' }, leftOut, gone],
    );
  const the = async (code: number, record) =>
    (await discrepanciesOf(north, record)).find(({ codes }) => codes.includes(code)).id;
  const terminate = async (id: number) => {
    const form = await north.ok('POST', `/discrepancies/${id}/forms`, { kind: 'sf2810', effectiveDate: '2026-11-28' });
    return north.post(`/forms/${form.id}/release`);
  };

  beforeAll(runThem);

  it.each([
    ['with a suggestion', twin],
    ['whose SSN is on a rejected payroll record', leftOut],
  ])('%s cannot start a disenrollment or be terminated', async (_, record) => {
    const id = await the(160, record);
    expect((await alder.post(`/discrepancies/${id}/documents-request`)).status).toBe(409);
    expect((await terminate(id)).status).toBe(409);
  });

  it('can be terminated once its suggestion is dismissed, which a rerun remembers', async () => {
    await north.ok('POST', `/discrepancies/${await the(163, twin)}/suggestion`, { verdict: 'dismissed' });
    await reconcile(admin);
    expect((await terminate(await the(160, twin))).body).toMatchObject({
      status: 'released',
      content: { change: 'termination', extensionApplies: true },
    });
  });

  it('is joined with the 163 that the office confirms, in this quarter and the next', async () => {
    const [kept, absorbed] = [await the(160, paid), await the(163, paid)];
    expect((await north.ok('POST', `/discrepancies/${absorbed}/suggestion`, { verdict: 'confirmed' })).id).toBe(kept);
    const joined = {
      codes: [160, 163],
      state: 'open',
      atStake: 0,
      differences: ['ssn'],
      suggestion: 'confirmed',
      payrollRecord: { line: 2 },
      carrierRecord: { line: 2 },
    };
    expect(await view(kept)).toMatchObject(joined);
    await reconcile(admin);
    expect([await view(kept), (await view(absorbed)).state]).toMatchObject([joined, 'cleared']);
    expect(
      (await findings(north)).filter(({ last_name }) => last_name === paid.lastName).map((row) => row.discrepancy_id),
    ).toEqual([`${kept}`, `${kept}`]);

    system.clock.setTo('2027-03-10T07:00');
    await runQuarter(admin, { [NORTH]: [paid], [ALDER]: [lookalike] }, '2027Q1');
    expect(await discrepanciesOf(north, paid, '2027Q1')).toMatchObject([
      { codes: [160, 163], suggestion: 'confirmed', failCount: 2 },
    ]);
  });

  it('carries the clocks of 5 CFR 890.308', async () => {
    const id = await the(160, gone);
    expect((await alder.post(`/discrepancies/${id}/disenrollment-notice`)).status).toBe(409);
    await alder.ok('POST', `/discrepancies/${id}/documents-request`);
    expect((await view(id)).nextDeadline.day).toBe('2027-04-10');
    expect(await mailOf('disenrollment')).toMatchObject([
      { to: 'north@example.org', text: expect.stringContaining('April 10, 2027') },
    ]);

    system.clock.setTo('2027-04-10T12:00');
    expect((await alder.post(`/discrepancies/${id}/disenrollment-notice`)).status).toBe(409);
    system.clock.setTo('2027-04-11T12:00');
    await alder.ok('POST', `/discrepancies/${id}/disenrollment-notice`);
    const { clocks, nextDeadline } = await view(id);
    expect([clocks.map(({ day }) => day), nextDeadline.day]).toEqual([
      ['2027-04-10', '2027-05-12', '2027-06-10'],
      '2027-05-12',
    ]);
  });
});
