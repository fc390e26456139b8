import { calendarPeriods } from './calendar-periods';

const file = (id: number, periodEnd: string, status: any) => ({ id, periodEnd, status, records: 5 });
const listed = (...known: Parameters<typeof calendarPeriods>) =>
  calendarPeriods(...known).map(({ end, status, isOffCalendar }) => `${end} ${status}${isOffCalendar ? ' off' : ''}`);

it('follows the months for a semi-monthly office, through February', () => {
  expect(listed({ payCycle: 'semi-monthly', payPeriodEnd: null }, '2027-01-31', [], '2027-03-01')).toEqual([
    '2027-03-15 expected',
    '2027-02-28 expected',
    '2027-02-15 expected',
    '2027-01-31 missing',
  ]);
});

it('counts neither a rejected file nor one with the wrong date for a period', () => {
  const files = [
    file(1, '2026-11-14', 'rejected'),
    file(2, '2026-11-27', 'accepted'),
    file(3, '2026-12-12', 'received'),
  ];
  expect(listed({ payCycle: 'biweekly', payPeriodEnd: '2026-01-10' }, '2026-11-14', files, '2026-12-26')).toEqual([
    '2026-12-26 expected',
    '2026-12-12 processing',
    '2026-11-28 missing',
    '2026-11-27 accepted off',
    '2026-11-14 missing',
  ]);
});
