import { ALDER, enrollee, NORTH, runQuarter } from '@test/files';
import { balances, sendPeriod } from '@test/pay-periods';
import { upload } from '../proposals/actions';
import { Site } from './site';

const site = Site.forThisFile();
const steady = enrollee(1, { lastName: 'STEADY' });
const skipped = enrollee(2, { lastName: 'SKIPPED' });

beforeAll(async () => {
  const north = await site.system.as('payroll', NORTH);
  await runQuarter(await site.system.as('admin'), { [NORTH]: [steady, skipped], [ALDER]: [steady, skipped] });
  await upload(north, NORTH, [skipped, 'QSR', '2026-11-06']);
  await sendPeriod(north, NORTH, '2026-10-31', [steady, skipped]);
  await sendPeriod(north, NORTH, '2026-11-28', [steady, skipped]);
});

it('lets an office send a missing period and determine its shortfall, and the carrier see the payments', async () => {
  const clerk = await site.signedIn('payroll', NORTH);
  await clerk.open('/pay-periods/calendar');
  await clerk.press('Change the setting');
  await clerk.field('This office sends a file every pay period').check();
  await clerk.fill({ 'Last day of the first period': '2026-10-31' });
  await clerk.press('Save');
  await clerk.sees('1 period has no file');
  await clerk.checkPage();

  await clerk.press('Send its file', clerk.row('Missing'));
  await clerk.choose('roster.csv', `SSN,Last name,Enrollment code,Amount\n${steady.ssn},STEADY,A11,400.00\n`);
  await clerk.press('Preview the roster');
  await clerk.sees('none is left out of the payments and balances');
  await clerk.press('Send');
  await clerk.sees('The file is accepted');
  await balances(await site.system.as('opm'));

  await clerk.press('Pay periods');
  await clerk.sees('Paid by salary advance', clerk.row('$400.00 short'));
  await clerk.checkPage();
  await clerk.press(/^SKIPPED/);
  await clerk.press('Mark as determined');
  await clerk.fill({ Note: 'To be withheld in January' });
  await clerk.press('Mark as determined');
  await clerk.sees('Feb 8, 2027 (in 60 days)');
  await clerk.checkPage();

  const [{ transmissionId, line }] = (
    await (await site.system.as('opm')).ok('POST', '/enrollees/search', { ssn: skipped.ssn })
  ).items;
  await clerk.open(`/enrollees/${transmissionId}/${line}`);
  await clerk.sees('Missed', clerk.region('Pay periods at North Office'));
  expect(clerk.refusals).toEqual([]);

  const carrier = await site.signedIn('carrier', ALDER);
  await carrier.open('/reports/payments?quarter=2026Q3');
  await carrier.sees('$2,000.00');
  await carrier.checkPage();
  await carrier.press('1', carrier.row('Nov 14, 2026').getByRole('cell').nth(2));
  await carrier.sees('STEADY');
});

it('lets an office open a debt from a shortfall, follow it to its referral, and withdraw a mistake', async () => {
  const north = await site.system.as('payroll', NORTH);
  const owing = enrollee(3, { lastName: 'OWING' });
  await sendPeriod(north, NORTH, '2026-07-11', [{ ...owing, amount: 10_000 }]);
  await balances(north);
  const clerk = await site.signedIn('payroll', NORTH);
  await clerk.open('/pay-periods');
  await clerk.press(/^OWING/);
  await clerk.press('Open a debt');
  await clerk.fill({ 'Bill date': '2026-07-15', 'Amount billed': '$3,000', 'Deduction a period': '50' });
  await clerk.press('Open the debt');
  await clerk.sees('The shortfall is $300.00');
  await clerk.fill({ 'Amount billed': '150' });
  await clerk.press('Open the debt');

  await clerk.press('Record an event');
  await clerk.fill({ Date: '2026-07-25', Event: 'Scheduled collection', Amount: '20', Note: 'Leave without pay' });
  await clerk.press('Record');
  await clerk.sees('Aug 25, 2026 (107 days)', clerk.region('Snapshot'));
  await clerk.checkPage();

  await clerk.press('Debts');
  await clerk.press('1 debt is due for referral');
  await clerk.sees('$130.00', clerk.row('OWING'));
  await clerk.checkPage();
  await clerk.press(/^OWING/);
  await clerk.press('Withdraw');
  await clerk.press('Withdraw');
  await clerk.sees('$150.00 of $150.00', clerk.region('Snapshot'));
  await clerk.press('a shortfall in premiums');
  await clerk.sees('Current', clerk.region('Debts'));
});
