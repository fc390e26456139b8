import { addDays, Refusal } from '@cler/fehb';
import { eventsAllowed, followDebt, readDebts, snapshotOf, type DebtEvent, type DebtEventName } from '..';

const day = (number: number) => addDays('2026-01-01', number);
const dollars = (text?: string) => (text === undefined ? null : Math.round(100 * Number(text)));

/** "14 collected 100" is $100 on day 14. A decision's figure is its deduction. All start from $600 at $150 on day 0. */
function eventsOf(story: string): DebtEvent[] {
  return ['0 billed 600 150', ...story.split(', ').filter(Boolean)].map((step) => {
    const [number, event, ...figures] = step.split(' ') as [string, DebtEventName, ...string[]];
    const [amount, deduction] = event.startsWith('hardship') ? [undefined, ...figures] : figures;
    return { date: day(Number(number)), event, amount: dollars(amount), deduction: dollars(deduction) };
  });
}

function on(number: number, story: string) {
  const { steps, forbidden } = followDebt(eventsOf(story));
  expect(forbidden).toBeNull();
  return snapshotOf(steps.at(-1)!.debt, day(number));
}

const OVERRIDDEN = '14 collected 0, 50 override';

it.each([
  // The story, the day, and then the state, the balance, the day of the delinquency and their count.
  ['', 400, 'current', 600, null, 0],
  ['14 collected 150', 14, 'current', 450, null, 0],
  ['14 collected 149.99', 14, 'grace', 450.01, null, 0],
  ['14 collected 0', 44, 'grace', 600, null, 0],
  ['14 collected 0', 45, 'delinquent', 600, 45, 1],
  ['14 collected 0', 134, 'delinquent', 600, 45, 1],
  ['14 collected 0', 135, 'referred', 600, 45, 1],
  ['14 collected 100, 44 paid 50', 45, 'current', 450, null, 0],
  ['14 collected 100, 44 paid 49', 45, 'delinquent', 451, 45, 1],
  ['14 collected 100, 45 paid 50', 45, 'delinquent', 450, 45, 1],
  ['14 collected 0, 28 collected 150', 45, 'delinquent', 450, 45, 1],
  ['14 collected 0, 28 collected 300', 45, 'current', 300, null, 0],
  ['14 collected 0, 28 collected 0', 60, 'delinquent', 600, 28, 1],
  ['14 collected 0, 20 paid 150, 28 collected 0', 28, 'delinquent', 450, 28, 1],
  ['14 collected 0, 56 collected 0', 60, 'delinquent', 600, 45, 1],
  ['14 collected 0, 140 paid 599', 140, 'referred', 1, 45, 1],
  ['14 collected 0, 140 paid 600', 140, 'paid', 0, null, 1],
  ['5 paid 500, 14 collected 100', 14, 'paid', 0, null, 0],
  ['5 paid 500, 14 collected 60, 15 paid 39', 15, 'grace', 1, null, 0],
  ['10 hardship-pending, 14 collected 0', 37, 'held', 600, null, 0],
  ['10 hardship-pending, 14 collected 0', 38, 'current', 600, null, 0],
  ['10 hardship-pending, 38 collected 0', 38, 'grace', 600, null, 0],
  ['10 hardship-pending, 12 hardship-denied, 14 collected 0', 14, 'grace', 600, null, 0],
  ['10 hardship-pending, 12 hardship-approved 50, 14 collected 50', 14, 'current', 550, null, 0],
  ['14 collected 0, 20 hardship-pending', 44, 'held', 600, null, 0],
  ['14 collected 0, 20 hardship-pending', 45, 'delinquent', 600, 45, 1],
  [OVERRIDDEN, 75, 'current', 600, null, 1],
  [OVERRIDDEN, 76, 'delinquent', 600, 76, 2],
  [`${OVERRIDDEN}, 75 paid 150`, 300, 'current', 450, null, 1],
  [`${OVERRIDDEN}, 56 collected 0`, 80, 'delinquent', 600, 56, 2],
  ['14 collected 0, 46 paid 150, 75 override', 300, 'current', 450, null, 1],
  ['1 paid 575, 2 separated, 3 write-off', 300, 'written-off', 0, null, 0],
  ['14 collected 0, 50 paid 580, 51 separated, 200 write-off', 300, 'written-off', 0, null, 1],
])('after "%s", a debt on day %i is %s', (story, number, state, balance, since, delinquentCount) => {
  expect(on(number, story)).toMatchObject({
    ...{ state, balance: dollars(String(balance)), delinquentCount },
    delinquentSince: since === null ? null : day(since),
  });
});

it.each([
  ['1 billed 5 5', 'billed already'],
  ['-1 paid 5', 'no bill on or before this day'],
  ['1 paid 600.01', 'more than the balance on January 2, 2026, $600.00'],
  ['1 paid -5', 'cannot be negative'],
  ['1 collected', 'needs its amount'],
  ['1 paid 600, 2 collected 0', 'is paid in full'],
  ['14 collected 0, 20 override', 'is in grace'],
  ['14 collected 0, 76 override', 'only within 30 days'],
  [`${OVERRIDDEN}, 80 override`, 'only once'],
  ['1 paid 590, 2 write-off', 'separated'],
  ['1 paid 574.99, 2 separated, 3 write-off', 'At most $25.00'],
  ['1 paid 590, 2 separated, 3 write-off, 4 paid 0', 'is written off'],
])('forbids the last event of "%s"', (story, reason) => {
  const events = eventsOf(story);
  expect(followDebt(events).forbidden).toMatchObject({ event: events.at(-1), reason: expect.stringContaining(reason) });
});

it('shows the days delinquent, the day of referral, and the payoff of what is left', () => {
  expect(on(50, '14 collected 100')).toMatchObject({
    ...{ arrears: 5_000, daysDelinquent: 5, referralDueOn: day(135) },
    payoff: { periods: 4, paidOffOn: day(50 + 4 * 14 + 12) },
  });
  expect(on(50, '1 hardship-approved 0').payoff).toBeNull();
});

it('offers an override only while it is allowed', () => {
  const offered = (number: number) => eventsAllowed(on(number, '14 collected 0'), day(number)).includes('override');
  expect([44, 45, 75, 76].map(offered)).toEqual([false, true, true, false]);
});

describe('a table of events', () => {
  const read = (...rows: string[]) =>
    readDebts(Buffer.from(['Debt,Date,Event,Amount,Deduction', ...rows].join('\n')), 'debts.csv', '2026-03-01');

  it('may be in any order, and leaves out what comes later', async () => {
    const { debts } = await read(
      'a,1/15/2026,Collected,$100.00,',
      'a,2026-01-01,paid,50,',
      'a,2026-01-01,billed,"1,000",100',
      'a,2026-03-02,write-off,,',
      'b,2026-03-02,billed,10,10',
    );
    expect([...debts]).toMatchObject([['a', { state: 'current', balance: 85_000 }]]);
  });

  it('says when it ignores a figure', async () => {
    const { debts, notices } = await read('a,2026-01-01,billed,600,150', 'a,2026-01-15,collected,100,100');
    expect(debts.get('a')).toMatchObject({ deduction: 15_000, arrears: 5_000 });
    expect(notices).toMatchObject([{ where: 'debts.csv, row 3, column Deduction' }]);
  });

  it("names the row of each debt's first forbidden event", async () => {
    const refused = read('a,2026-01-01,billed,600,', 'b,2026-01-01,billed,600,150', 'b,2026-01-02,override,,');
    await expect(refused).rejects.toBeInstanceOf(Refusal);
    await expect(refused).rejects.toMatchObject({
      problems: [{ where: 'debts.csv, row 2, column deduction' }, { where: 'debts.csv, row 4, column event' }],
    });
  });
});
