import { explainByActions } from '.';
import { action, evidenceWith, reference, withPayCalendar } from './evidence.fixture';
import { nonpaySpell } from './nonpay';

/** "460 2026-01-01, 292 2026-02-01" */
const actionsOf = (text: string) =>
  text.split(', ').map((each) => action(each.slice(0, 3), 0, { effectiveDate: each.slice(4) }));

describe('the last day of coverage without pay', () => {
  it.each([
    ['one spell', '460 2026-01-01', '2026-12-31'],
    ['one day back at work', '460 2026-01-01, 292 2026-03-01, 460 2026-03-02', '2027-01-01'],
    ['three spells', '430 2026-01-01, 280 2026-01-11, 472 2026-02-01, 292 2026-02-21, 460 2026-06-01', '2027-05-01'],
    ['a day short of four months back', '460 2026-01-01, 292 2026-01-11, 460 2026-05-10', '2027-04-29'],
    ['four months back', '460 2026-01-01, 292 2026-01-11, 460 2026-05-11', '2027-05-10'],
    [
      'four months that a new appointment falls in',
      '460 2026-01-01, 292 2026-01-11, 130 2026-04-01, 460 2026-05-11',
      '2027-05-10',
    ],
    [
      'four months with a weekend between two posts',
      '460 2026-01-01, 292 2026-01-11, 317 2026-03-06, 101 2026-03-09, 460 2026-05-11',
      '2027-05-10',
    ],
    [
      'months out of service, which are not in pay status',
      '460 2026-01-01, 317 2026-01-10, 101 2026-06-01, 460 2026-07-01',
      '2027-06-20',
    ],
    ['days that were used up before', '460 2025-01-01, 292 2026-02-01, 460 2026-03-01', '2026-02-28'],
    ['uniformed service', '353 2025-06-01', '2027-05-31'],
    ['leave for uniformed service, and then separation for it', '473 2025-06-01, 353 2026-06-01', '2027-05-31'],
    ['uniformed service after other leave', '460 2025-01-01, 473 2025-06-01', '2027-05-31'],
  ])('after %s', (_, actions, lastDay) => {
    expect(nonpaySpell(actionsOf(actions), undefined)?.lastDay).toBe(lastDay);
  });

  it('lasts to the end of its pay period, where the calendar is known', () => {
    const onLeaveSince = (day: string) => evidenceWith([160], actionsOf(`460 ${day}`));
    expect(explainByActions(onLeaveSince('2025-11-30'), reference)?.cause).toBe('nonpay-expired');
    expect(explainByActions(onLeaveSince('2025-11-30'), withPayCalendar())).toMatchObject({
      cause: 'nonpay',
      evidence: expect.stringContaining('to November 29, 2026, in the pay period that ends on December 12, 2026'),
    });
    expect(explainByActions(onLeaveSince('2025-11-29'), withPayCalendar())?.cause).toBe('nonpay-expired');
  });

  it('grounds no termination where it rests on days of uniformed service', () => {
    expect(explainByActions(evidenceWith([160], actionsOf('473 2025-06-01, 460 2026-10-01')), reference)).toMatchObject(
      {
        cause: 'nonpay-expired',
        proposal: null,
      },
    );
  });
});
