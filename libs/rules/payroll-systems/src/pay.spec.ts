import { isReservedTimeEdit, missingPayAdvice, nspsPay, salaryAdvance, timeEdit, type Payment } from '.';

it.each([
  [2500, 80, 140_000],
  [2499, 80, 137_500],
  [3125, 40, 87_500],
  [4000, 62.5, 175_000],
  [725, 4, 0],
])('advances 70%% of %i cents for %d hours, rounded down to $25', (rate, hours, amount) => {
  expect(salaryAdvance(rate, hours)).toBe(amount);
});

it.each<[Payment, string, RegExp]>([
  ['check', '2026-12-17', /^Recertify .* Monday, December 21, 2026/],
  ['misaddressed-check', '2026-12-17', /^Recertify at once/],
  ['eft', '2026-12-17', /^Recertify .* Tuesday, December 15, 2026/],
  ['eft', '2026-12-14', /^Recertify .* Tuesday, December 15, 2026/],
  ['none', '2026-12-17', /salary advance .* Monday, December 14, 2026/],
])('says what to do about %s with pay day %s', (payment, payDay, advice) => {
  expect(missingPayAdvice(payment, payDay)[0]).toMatch(advice);
});

it('knows each timecard edit, or that it is reserved', () => {
  expect(['102', '137', '163', '180', '461'].map((code) => timeEdit(code)?.actor)).toEqual([
    'nfc',
    'agency',
    'both',
    'nobody',
    'nfc',
  ]);
  expect(['101', '108', '137', '462'].map(isReservedTimeEdit)).toEqual([false, true, false, false]);
});

describe('NSPS pay', () => {
  const rates = { 'ex-iv': 145_410_00, 'ex-i': 186_600_00, 'va-max': 309_000_00, president: 400_000_00 };

  it.each<[string, number, number, number, adjusted: number, total: number]>([
    ['YA', 2, 60_001, 18.59, 71_155, 171_155],
    ['YA', 3, 125_000, 30.33, 152_680, 186_600],
    ['YC', 3, 160_000, 10, 160_000, 186_600],
    ['YJ', 3, 150_000, 10, 152_680, 186_600],
    ['YJ', 4, 150_000, 10, 165_000, 265_000],
    ['YG', 2, 225_000, 45, 309_000, 400_000],
  ])(
    'of %s band %i at $%i and %d%%, with $100,000 of other pay',
    (schedule, band, rate, supplementPercent, adjusted, total) => {
      const pay = nspsPay({ schedule, band, basicPay: rate * 100, supplementPercent, otherPay: 100_000_00 }, rates);
      expect([pay.supplement, pay.adjustedBasicPay.amount, pay.totalSalary?.amount]).toEqual(
        [adjusted - rate, adjusted, total].map((dollars) => dollars * 100),
      );
    },
  );

  it('asks for the cap that applies', () => {
    const position = { schedule: 'YG', band: 2, basicPay: 100, supplementPercent: 0 };
    expect(() => nspsPay(position, { 'ex-iv': 100 })).toThrow('--va-max');
  });
});
