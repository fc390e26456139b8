import { isDateOrBlank } from './edits';

export const SPACE = 0x20;
export const FOUR_SPACES = 0x20202020;
const ILL_FORMED = -1;

const ZERO = 0x30;
const DAYS_IN_MONTH = Uint8Array.of(0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31);

/** Four digits read at once, or ILL_FORMED. */
function fourDigits(view: DataView, at: number): number {
  const word = view.getInt32(at, true);
  // Adding 6 carries out of the low half of exactly those bytes that are past 9.
  if ((word & 0xf0f0f0f0) !== 0x30303030 || ((word + 0x06060606) & 0xf0f0f0f0) !== 0x30303030) return ILL_FORMED;
  const digits = word & 0x0f0f0f0f;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

/** An SSN field as a number: 0 where blank, ILL_FORMED where it is not nine digits. */
export function ssnAt(view: DataView, at: number): number {
  const last = view.getUint8(at + 8);
  if (last === SPACE)
    return view.getInt32(at, true) === FOUR_SPACES && view.getInt32(at + 4, true) === FOUR_SPACES ? 0 : ILL_FORMED;
  const high = fourDigits(view, at);
  const middle = fourDigits(view, at + 4);
  const digit = last - ZERO;
  return (high | middle | digit) < 0 || digit > 9 ? ILL_FORMED : (high * 100_000 + middle * 10 + digit) | 0;
}

/** `isPossibleSsn` on a number. */
export function isPossible(ssn: number): boolean {
  const area = (ssn / 1_000_000) | 0;
  const inRange = area > 0 && area !== 666 && area < 900 && ((ssn / 10_000) | 0) % 100 !== 0 && ssn % 10_000 !== 0;
  return inRange && ssn % 111_111_111 !== 0 && ssn !== 123_456_789;
}

/** Seven digits, or ILL_FORMED. `lastDigit` stands in for the seventh, which may be overpunched. */
export function amountAt(view: DataView, at: number, lastDigit: number): number {
  const high = fourDigits(view, at);
  const middle = fourDigits(view, at + 2);
  return (high | middle | lastDigit) < 0 ? ILL_FORMED : high * 1000 + (middle % 100) * 10 + lastDigit;
}

export function isDateOrBlankAt(view: DataView, at: number): boolean {
  if (view.getInt32(at, true) === FOUR_SPACES) return view.getInt32(at + 4, true) === FOUR_SPACES;
  const year = fourDigits(view, at);
  const monthAndDay = fourDigits(view, at + 4);
  if (year <= 0 || monthAndDay <= 0) return year === 0 && monthAndDay === 0;
  if (monthAndDay === 229) return isDateOrBlank(`${year}0229`);
  const month = (monthAndDay / 100) | 0;
  const day = monthAndDay % 100;
  return month <= 12 && day > 0 && day <= DAYS_IN_MONTH[month]!;
}

/** Where a field's text ends, without its filling. */
export function trimmedEnd(view: DataView, start: number, end: number): number {
  for (; end - 4 >= start; end -= 4) {
    const text = view.getInt32(end - 4, true) ^ FOUR_SPACES;
    if (text !== 0) return end - (Math.clz32(text) >> 3);
  }
  while (end > start && view.getUint8(end - 1) === SPACE) end--;
  return end;
}

/** Up to four ASCII characters as a field holds them, read as one number. */
export function packed(text: string): number {
  const byteAt = (at: number): number => (at < text.length ? text.charCodeAt(at) : SPACE) << (8 * at);
  return byteAt(0) | byteAt(1) | byteAt(2) | byteAt(3);
}
