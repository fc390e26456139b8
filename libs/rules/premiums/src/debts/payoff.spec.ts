import { Refusal } from '@cler/fehb';
import { estimatePayoff } from '..';

describe('the payoff estimate', () => {
  it.each([
    [100000, 5, 82, '2027-02-21'],
    [100001, 6, 96, '2027-03-07'],
    [0, 0, 0, '2026-12-01'],
  ])('pays %i cents at $200 in %i periods and %i days', (debt, periods, days, paidOffOn) => {
    const text = expect.stringContaining('borrowed');
    expect(estimatePayoff({ debt, deduction: 20000, billDate: '2026-12-01' })).toEqual({
      periods,
      days,
      paidOffOn,
      text,
    });
  });

  it.each([0, -1, 1])('refuses a deduction of %i cents', (deduction) => {
    expect(() => estimatePayoff({ debt: 100000, deduction, billDate: '2026-12-01' })).toThrow(Refusal);
  });
});
