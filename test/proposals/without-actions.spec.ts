import { ALDER, discrepanciesOf, enrollee, importReference, NORTH, PREMIUMS, runQuarter, SOUTH } from '@test/files';
import { System } from '@test/system';
import { caseOf } from './actions';

const [recurring, answeredLate, reversed, doubled, moved, longMoved, early, overpaid] = [1, 2, 3, 4, 5, 6, 7, 8].map(
  (n) => enrollee(n),
);
const inFamily = (who) => ({ ...who, enrollmentCode: 'A12' });
const atSouth = (who) => ({ ...who, payrollOffice: SOUTH });

let system: System, admin, north, south;

async function answerLastQuarter(who, answer = { reason: 521, action: 611 }) {
  const [{ id }] = await discrepanciesOf(north, who, '2026Q3');
  await north.ok('POST', `/discrepancies/${id}/resolution`, answer);
}

beforeAll(async () => {
  system = await System.start({ CLER_NOW: '2026-09-10T07:00' });
  await importReference(system);
  [admin, north, south] = [
    await system.as('admin'),
    await system.as('payroll', NORTH),
    await system.as('payroll', SOUTH),
  ];
  const carried = [inFamily(recurring), inFamily(answeredLate), doubled, moved, longMoved];
  const paid = [recurring, answeredLate, doubled];
  await runQuarter(
    admin,
    { [NORTH]: [...paid, reversed, moved], [SOUTH]: [atSouth(longMoved)], [ALDER]: carried },
    '2026Q3',
  );
  await answerLastQuarter(recurring);
  await answerLastQuarter(reversed);
  system.clock.setTo('2026-12-10T07:00');
  await runQuarter(admin, {
    [NORTH]: [...paid, { ...early, effectiveDate: '20270103' }, { ...overpaid, amount: PREMIUMS.A12 }],
    [SOUTH]: [doubled, moved, longMoved].map(atSouth),
    [ALDER]: [...carried, reversed, inFamily(overpaid)],
  });
});
afterAll(() => system.stop());

it.each([
  ["last quarter's answer", recurring, () => north, 'not-corrected', null],
  ["last quarter's answer to the opposite fault", reversed, () => north, null, undefined],
  [
    'a second office that has just listed the enrollee',
    doubled,
    () => north,
    'appeared-elsewhere',
    { reason: 550, action: 630, otherOffice: SOUTH },
  ],
  ['a first office that listed the enrollee before', doubled, () => south, null, undefined],
  ['a move that the carrier has not followed', moved, () => south, 'appeared-elsewhere', { reason: 550, action: 630 }],
  ['a move of long ago', longMoved, () => south, null, undefined],
  ['an effective date after the as-of date', early, () => north, 'not-yet-effective', { reason: 560, action: 640 }],
  ["the premium of the carrier's code", overpaid, () => north, 'another-premium', { reason: 502, action: 601 }],
])('explains %s', async (_, who, client, cause, proposal) => {
  const found = await caseOf(client(), who);
  expect([found.cause, found.explanation?.proposal]).toEqual([cause, proposal]);
});

it('learns of an answer that last quarter gets late', async () => {
  expect((await caseOf(north, answeredLate)).cause).toBeNull();
  await answerLastQuarter(answeredLate, { reason: 560, action: 640 });
  expect(await caseOf(north, answeredLate)).toMatchObject({
    cause: 'same-as-last-quarter',
    explanation: { proposal: { reason: 560, action: 640 } },
  });
});

it('never offers again an answer that the carrier disputed', async () => {
  expect((await caseOf(north, recurring)).explanation.evidence).toContain('The carrier has not confirmed it.');
  const [{ id }] = await discrepanciesOf(north, recurring, '2026Q3');
  const alder = await system.as('carrier', ALDER);
  await alder.ok('POST', `/discrepancies/${id}/confirmation`, { response: 703, note: 'Our form says A12.' });
  const seen = await caseOf(north, recurring);
  expect(seen.explanation).toMatchObject({
    evidence: expect.stringContaining('The carrier disputed it.'),
    proposal: null,
  });
  expect((await north.post(`/discrepancies/${seen.id}/acceptance`)).status).toBe(409);
  expect((await north.ok('POST', '/quarters/2026Q4/group-previews', { cause: 'not-corrected' })).included).toBe(0);
});
