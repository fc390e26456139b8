import {
  BLANK_RECORD,
  maskRecord,
  errorsAllowed,
  formatMoney,
  isPossibleSsn,
  isThreshold,
  isUsableSsn,
  maskSsn,
  maskSsnsIn,
} from '.';

describe('SSNs', () => {
  it.each([
    ['010231227', true, true],
    ['666120034', true, false],
    ['900550001', true, false],
    ['010001227', true, false],
    ['010230000', true, false],
    ['111111111', false, false],
    ['123456789', false, false],
    ['10231227', false, false],
  ])('%s: usable %s, possible %s', (ssn, usable, possible) => {
    expect([isUsableSsn(ssn), isPossibleSsn(ssn)]).toEqual([usable, possible]);
  });

  it('shows only the last four digits', () => {
    expect(maskSsn('010231227')).toBe('•••••1227');
    expect(maskSsnsIn('fix_010-23-1227 and 010232464 for 01000001.txt')).toBe(
      'fix_•••••1227 and •••••2464 for 01000001.txt',
    );
  });
});

describe('thresholds', () => {
  it.each([
    ['5%', 20, 1],
    ['5%', 19, 0],
    ['29%', 100, 29],
    ['0.1%', 4_000_000, 4000],
    ['200', 10, 200],
  ])('%s of %i details allows %i', (threshold, details, allowed) =>
    expect(errorsAllowed(threshold, details)).toBe(allowed),
  );

  it.each(['101%', '0.05', '-1', ''])('refuses "%s"', (text) => expect(isThreshold(text)).toBe(false));
});

it('writes cents as dollars', () => {
  expect([123_450, -5].map(formatMoney)).toEqual(['$1,234.50', '-$0.05']);
});

it('masks an SSN that has run into a name along with other digits', () => {
  expect(maskRecord({ ...BLANK_RECORD, lastName: 'D10000001321549876 LEE' }).lastName).toBe(
    `D${'•'.repeat(13)}9876 LEE`,
  );
});
