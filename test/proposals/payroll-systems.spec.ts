import { ALDER, enrollee, importReference, NORTH, runQuarter, SOUTH } from '@test/files';
import { System } from '@test/system';
import { caseOf } from './actions';

const [shutdown, furloughed, heldCard, byHand, bounced] = [1, 2, 3, 4, 5].map((n) => enrollee(n));
const elected = enrollee(6, { effectiveDate: '20261101' });

let system: System, north;

const send = (...lines: string[]) => north.ok('POST', '/action-uploads?name=actions.csv', lines.join('\n'));
const exported = (message: string) =>
  send('Payroll Office Id,Ssan,NOA,Eff Dt,Reject Message', `${NORTH},${bounced.ssn},317,261003,${message}`);

beforeAll(async () => {
  system = await System.start();
  await importReference(system);
  north = await system.as('payroll', NORTH);
  await send(
    'payroll_office,ssn,noa,effective_date,corrected_noa,remarks,special_employee_code,enrollment_code',
    `${NORTH},${shutdown.ssn},472,2026-10-01,,,,`,
    `${NORTH},${shutdown.ssn},001,2026-10-01,472,,,`,
    `${NORTH},${furloughed.ssn},472,2026-10-01,,,,`,
    `${NORTH},${heldCard.ssn},TIME,2026-11-28,,137,,`,
    `${NORTH},${byHand.ssn},101,2021-03-14,,,35,`,
    `${NORTH},${elected.ssn},FEHB,2026-11-01,,,,A11`,
  );
  await runQuarter(await system.as('admin'), {
    [NORTH]: [bounced, elected],
    [SOUTH]: [],
    [ALDER]: [shutdown, furloughed, heldCard, byHand, { ...elected, enrollmentCode: 'A12' }],
  });
});
afterAll(() => system.stop());

it.each([
  ['furlough-cancelled', shutdown, /as is done after a shutdown/],
  ['timecard-held', heldCard, /Edit 137: Employee In Nonpay Or Separated Status/],
  ['paid-manually', byHand, /special employee code 35/],
])('explains %s, in the worklist too', async (cause, who, evidence) => {
  expect(await caseOf(north, who)).toMatchObject({
    cause,
    explanation: { cause, evidence: expect.stringMatching(evidence) },
  });
});

it('says that coverage continues in a shutdown', async () => {
  expect((await caseOf(north, furloughed)).nonpay.text).toMatch(/^Coverage continues during a shutdown furlough/);
});

it("shows DCPDS's reject with its SSN masked, until the action is sent again without it", async () => {
  await exported('');
  await exported(`NO RECORD OF ${bounced.ssn}`);
  const rejected = await caseOf(north, bounced);
  expect(rejected.cause).toBe('rejected-by-payroll');
  expect(rejected.history.at(-1).net.rejectMessage).toBe(`NO RECORD OF •••••${bounced.ssn.slice(-4)}`);

  await exported('');
  expect((await caseOf(north, bounced)).explanation?.cause).not.toBe('rejected-by-payroll');
});

it('sends the carrier the election that it missed', async () => {
  const { id, stamp, cause, form } = await caseOf(north, elected);
  expect([cause, form.problems]).toEqual(['carrier-missed-election', []]);
  await north.ok('POST', `/discrepancies/${id}/acceptance`, { stamp });
  expect(await caseOf(north, elected)).toMatchObject({ state: 'awaiting-carrier', reason: 520, action: 610 });
});
