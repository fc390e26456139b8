import { endOfPayPeriod, type PayCycle } from '.';

describe('the last day of a pay period', () => {
  it.each<[PayCycle, string | null, string, string | null]>([
    ['biweekly', '2026-01-24', '2026-01-24', '2026-01-24'],
    ['biweekly', '2026-01-24', '2026-01-25', '2026-02-07'],
    ['biweekly', '2026-01-24', '2026-12-27', '2027-01-09'],
    ['biweekly', '2026-01-24', '2025-12-28', '2026-01-10'],
    ['biweekly', '2026-01-24', '2025-12-27', '2025-12-27'],
    ['biweekly', null, '2026-10-05', null],
    ['four-weekly', '2026-01-24', '2026-01-25', '2026-02-21'],
    ['four-weekly', null, '2026-10-05', null],
    ['monthly', null, '2028-02-01', '2028-02-29'],
    ['monthly', '2026-02-28', '2026-10-02', '2026-10-31'],
    ['monthly', '2026-04-25', '2026-12-26', '2027-01-25'],
    ['monthly', '2026-01-30', '2026-01-31', '2026-02-28'],
    ['semi-monthly', null, '2026-10-15', '2026-10-15'],
    ['semi-monthly', '2026-04-15', '2026-10-16', '2026-10-31'],
    ['semi-monthly', '2026-04-30', '2026-10-01', '2026-10-15'],
    ['semi-monthly', '2026-04-10', '2026-10-11', '2026-10-25'],
    ['semi-monthly', '2026-04-25', '2026-10-26', '2026-11-10'],
  ])('paid %s with a period ending %s, %s is in the one that ends %s', (payCycle, payPeriodEnd, day, end) => {
    expect(endOfPayPeriod({ payCycle, payPeriodEnd }, day)).toBe(end);
  });
});
