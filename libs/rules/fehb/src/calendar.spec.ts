import {
  addMonths,
  addQuarters,
  daysBetween,
  defaultDatesOf,
  firstDayOf,
  formatDay,
  parseCompactDay,
  parseQuarter,
  quarterOf,
} from '.';

describe('days', () => {
  it.each([
    ['20240229', '2024-02-29'],
    ['20250229', null],
    ['20261131', null],
    ['00000000', null],
    ['2026121', null],
    ['12/01/26', null],
  ])('reads %s as %s', (text, day) => expect(parseCompactDay(text)).toBe(day));

  it('counts whole days across a change of daylight saving', () =>
    expect(daysBetween('2026-03-01', '2026-04-01')).toBe(31));
  it("stops at a shorter month's end", () => expect(addMonths('2024-02-29', 24)).toBe('2026-02-28'));
  it('writes a day in words', () => expect(formatDay('2026-12-09')).toBe('December 9, 2026'));
});

describe('quarters', () => {
  it.each([
    ['2026-02-28', '2025Q4'],
    ['2026-03-01', '2026Q1'],
    ['2026-11-30', '2026Q3'],
    ['2026-12-01', '2026Q4'],
  ])('puts %s in %s', (day, quarter) => expect(quarterOf(day)).toBe(quarter));

  it('starts the third quarter on 1 September', () => expect(firstDayOf('2026Q3')).toBe('2026-09-01'));
  it('steps back over a year end', () => expect(addQuarters('2026Q1', -1)).toBe('2025Q4'));
  it('refuses a fifth quarter', () => expect(() => parseQuarter('2026Q5')).toThrow('as in 2026Q4'));

  it("carries the fourth quarter's timeline into the next year", () => {
    expect(defaultDatesOf('2026Q4')).toMatchObject({
      A: '2026-12-01',
      D: '2026-12-24',
      H: '2027-01-28',
      K: '2027-02-28',
    });
  });
});
