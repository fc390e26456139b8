import { ALDER, enrollee, importReference, NORTH, runQuarter, SOUTH } from '@test/files';
import { System } from '@test/system';
import { caseOf, diagnosed, upload, type Row } from './actions';

const hire = (n: number, more = {}) => enrollee(n, { effectiveDate: '20261101', ...more });
const [left, leftLater, misspelled, mistyped, onLeave, overstayed] = [1, 2, 3, 4, 5, 6].map((n) => enrollee(n));
const hires = [hire(11), hire(12), hire(13), hire(14), hire(15)];
const [hiredWithFamily, hiredUndated] = [hire(16, { enrollmentCode: 'A12' }), enrollee(17)];
const transfers = [enrollee(21), enrollee(22)];
const underpaid = enrollee(23, { amount: 100 });
const miscoded = enrollee(24, { amount: 100 });
const otherSsn = (who) => ({ ...who, ssn: `7${who.ssn.slice(1, 8)}${(Number(who.ssn[8]) + 1) % 10}` });
const FILES = {
  [NORTH]: [...hires, hiredWithFamily, hiredUndated, underpaid, miscoded, otherSsn(misspelled), otherSsn(mistyped)],
  [SOUTH]: [],
  [ALDER]: [
    left,
    leftLater,
    misspelled,
    mistyped,
    onLeave,
    overstayed,
    ...transfers,
    underpaid,
    { ...miscoded, enrollmentCode: 'A12' },
  ],
};

let system: System, admin, north;

const accept = ({ id, stamp }) => north.post(`/discrepancies/${id}/acceptance`, { stamp });
const preview = async (cause: string) => {
  await diagnosed(north);
  return north.ok('POST', '/quarters/2026Q4/group-previews', { cause });
};

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  [admin, north] = [await system.as('admin'), await system.as('payroll', NORTH)];
  await admin.ok('PATCH', `/submitters/${NORTH}`, { payPeriodEnd: '2026-01-24' });
  await upload(
    north,
    NORTH,
    ...[left, leftLater, misspelled, mistyped].map((who): Row => [who, '317', '2026-10-03']),
    ...[...hires, hiredWithFamily, hiredUndated].map((who): Row => [who, '101', '2026-10-18']),
    ...transfers.map((who): Row => [who, '352', '2026-10-03', { gaining_office: SOUTH }]),
    [onLeave, '460', '2026-09-20'],
    [underpaid, '460', '2026-09-20'],
    [miscoded, '460', '2026-09-20'],
    [overstayed, '460', '2025-09-20'],
  );
  await runQuarter(admin, FILES);
});
afterAll(() => system.stop());

describe('a group', () => {
  it('is counted with its dollars and proposals, and nothing is applied by itself', async () => {
    await diagnosed(north);
    const { groups } = await north.ok('GET', '/quarters/2026Q4/cause-groups');
    expect(groups).toMatchObject([
      { cause: 'new-hire', count: 7, acceptable: 7, proposals: [{ reason: 520, action: 610, count: 7 }] },
      { cause: 'separated', count: 4, atStake: 4 * 26 * 40_000, terminations: 2, acceptable: 0 },
      ...[
        { cause: 'transferred' },
        { cause: 'nonpay' },
        { cause: 'one-person', count: 2, proposals: [] },
        { cause: 'nonpay-expired', terminations: 1 },
      ],
    ]);
    expect((await north.ok('GET', '/discrepancies?state=awaiting-carrier,resolved')).total).toBe(0);
  });

  it.each(['separated', 'nonpay-expired'])('never terminates: %s', async (cause) => {
    const { id, included, total } = await preview(cause);
    expect(included).toBe(0);
    expect(await north.ok('POST', `/group-previews/${id}/acceptance`)).toMatchObject({ done: 0, refused: total });
  });

  it('accepts what was previewed, and refuses what has changed or was left out, item by item', async () => {
    const previewed = await preview('new-hire');
    expect(previewed).toMatchObject({ total: 7, included: 6, forms: 6, leftOut: [{ count: 1 }] });
    const { items } = await north.ok('GET', `/group-previews/${previewed.id}/items?included=false`);
    expect(items.flatMap(({ formProblems }) => formProblems.map(({ where }) => where)).sort()).toEqual([
      'effectiveDate',
    ]);

    const [first, second, noted, withdrawn, excepted] = await Promise.all(hires.map((who) => caseOf(north, who)));
    await north.ok('POST', `/discrepancies/${noted.id}/notes`, { note: 'Hold on.' });
    await upload(north, NORTH, [hires[3], '001', '2026-10-18', { corrected_noa: '101' }]);
    const path = `/group-previews/${previewed.id}/acceptance`;
    expect((await (await system.as('payroll', SOUTH)).post(path)).status).toBe(404);
    const outcome = await north.ok('POST', path, { except: [excepted.id] });
    expect(outcome).toMatchObject({ done: 3, refused: 4, formsReleased: 3 });
    const resultOf = ({ id }) => outcome.results.find((result) => result.id === id);
    for (const each of [first, second]) expect(resultOf(each)).toMatchObject({ ok: true, state: 'awaiting-carrier' });
    for (const each of [noted, withdrawn]) expect(resultOf(each).detail).toContain('has changed');

    const carrier = await system.as('carrier', ALDER);
    const [form] = (await carrier.ok('GET', `/forms?discrepancy=${first.id}`)).items;
    expect(await carrier.ok('GET', `/forms/${form.id}?reveal=true`)).toMatchObject({
      status: 'released',
      content: { election: 'enroll', newEnrollmentCode: 'A11', enrollee: { ssn: hires[0].ssn } },
    });
    expect(await north.ok('POST', path, { except: [excepted.id] })).toMatchObject({ done: 0, formsReleased: 0 });
  });

  it('leaves out a discrepancy with an error that the cause does not explain', async () => {
    expect(await preview('nonpay')).toMatchObject({
      included: 1,
      leftOut: [{ count: 1, why: expect.stringContaining('does not explain') }],
    });
  });

  it('tells the gaining office once', async () => {
    await system.mail();
    const { id } = await preview('transferred');
    expect((await north.ok('POST', `/group-previews/${id}/acceptance`)).done).toBe(2);
    expect((await system.mail()).filter(({ subject }) => subject.includes('asked to act on 2'))).toHaveLength(1);
  });
});

describe('one proposal', () => {
  it('releases a termination dated at the end of the pay period, and keeps its cause after that', async () => {
    const seen = await caseOf(north, left);
    expect(seen).toMatchObject({ terminates: true, canAccept: true, form: { id: null, problems: [] } });
    const { body } = await accept(seen);
    expect(body).toMatchObject({ answered: true, state: 'awaiting-carrier' });
    expect(await north.ok('GET', `/forms/${body.formId}`)).toMatchObject({
      status: 'released',
      content: { change: 'termination', effectiveDate: '2026-10-03' },
    });
    expect((await accept(seen)).status).toBe(409);
    await upload(north, NORTH, [left, '101', '2026-11-01']);
    expect((await caseOf(north, left)).cause).toBe('separated');
  });

  it('is refused when it is no longer the one that was seen', async () => {
    const seen = await caseOf(north, leftLater);
    await upload(north, NORTH, [
      leftLater,
      '002',
      '2026-10-17',
      { corrected_noa: '317', corrected_date: '2026-10-03' },
    ]);
    expect((await accept(seen)).status).toBe(409);
  });

  it('is barred from terminating by a rejected payroll record that came after it was seen', async () => {
    const { id } = await caseOf(north, leftLater);
    await runQuarter(admin, { [NORTH]: [...FILES[NORTH], { ...leftLater, lastName: '' }] });
    const { status, body } = await north.post(`/discrepancies/${id}/acceptance`);
    expect([status, body.detail]).toEqual([409, expect.stringContaining('No termination is proposed')]);
  });

  it('leaves one draft of an incomplete form, and answers once that is filled in', async () => {
    const { body } = await accept(await caseOf(north, hiredUndated));
    expect(body).toMatchObject({ answered: false, state: 'open', problems: [{ where: 'effectiveDate' }] });
    const { content } = await north.ok('GET', `/forms/${body.formId}`);
    await north.ok('PUT', `/forms/${body.formId}`, { content: { ...content, effectiveDate: '2026-11-01' } });
    const again = await caseOf(north, hiredUndated);
    expect(again.form).toMatchObject({ id: body.formId, problems: [] });
    expect((await accept(again)).body).toMatchObject({ answered: true, formId: body.formId });
  });
});

describe('a suggestion', () => {
  const decide = async (who, verdict: string) => {
    const { items } = await north.ok('GET', '/discrepancies?code=160');
    const { id } = items.find(({ name }) => name.startsWith(who.lastName));
    const before = await north.ok('GET', `/discrepancies/${id}/diagnosis`);
    expect(before).toMatchObject({ explanation: { cause: 'separated', proposal: null }, canAccept: false });
    await north.ok('POST', `/discrepancies/${id}/suggestion`, { verdict });
    await diagnosed(north);
    return north.ok('GET', `/discrepancies/${id}`);
  };
  const terminations = async () =>
    (await north.ok('GET', '/quarters/2026Q4/cause-groups')).groups.find(({ cause }) => cause === 'separated')
      .terminations;

  it('bars a termination until it is dismissed', async () => {
    await diagnosed(north);
    const before = await terminations();
    await decide(misspelled, 'dismissed');
    expect(await terminations()).toBe(before + 1);
  });

  it('takes the place of a cause of absence when it is confirmed', async () => {
    expect(await decide(mistyped, 'confirmed')).toMatchObject({ codes: [160, 163], cause: 'one-person' });
  });
});

describe('nonpay status', () => {
  it("shows the last day and the employee's share missed, and estimates the payoff", async () => {
    const { id, nonpay } = await caseOf(north, onLeave);
    expect(nonpay).toMatchObject({ lastDay: '2027-09-19', periodsMissed: 5, missed: 75_000 });
    const payoff = (query: string) => north.get(`/discrepancies/${id}/payoff?billDate=2027-01-01${query}`);
    expect((await payoff('')).body).toMatchObject({ debt: 75_000, deduction: 15_000, periods: 5 });
    expect((await payoff('&debt=100000&deduction=20000')).body).toMatchObject({
      periods: 5,
      days: 82,
      text: expect.stringContaining('borrowed'),
    });
    expect((await payoff('&deduction=0')).status).toBe(400);
  });

  it('explains a record that has only a warning, to its own office alone', async () => {
    const { items } = await north.ok('POST', '/enrollees/search', { ssn: underpaid.ssn });
    const { transmissionId, line } = items.find(({ side }) => side === 'payroll');
    const path = `/transmissions/${transmissionId}/lines/${line}/diagnosis`;
    expect(await north.ok('GET', path)).toMatchObject({
      explanation: { cause: 'nonpay' },
      nonpay: { periodsMissed: 5 },
    });
    expect((await (await system.as('payroll', SOUTH)).get(path)).status).toBe(404);
  });
});
