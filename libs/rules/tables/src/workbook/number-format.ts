import { addDays, type Day } from '@cler/fehb';
import { format, getFormatInfo, isValidFormat, round } from 'numfmt';
import { tidyCell } from '../sheet';

const EXCEL_DIGITS = 15;
const LONGEST_FORMAT = 255;
const CENT_DECIMALS = 2;
const HALF_A_SECOND = 0.5 / 86_400;
const LAST_SERIAL_DAY = 2_957_003;
/** Colors, locales, padding and spaces, none of which add to what a number says. */
const DECORATION = /\[[^\]]*]|[_*].|\\? /g;
const CURRENCY = /\p{Sc}|USD/u;

/** How a cell's format bears on its value. */
export interface NumberFormat {
  /** The decimals to which the number is rounded, or null for all. */
  decimals: number | null;
  write(value: number): string;
  /** For a cell that holds text, which a format can put letters or zeros around. */
  writeText?: (text: string) => string;
}

/** Past 15 digits a number is binary noise, or digits that Excel has lost, which the exponent gives away. */
function plain(value: number): string {
  if (Math.abs(value) >= 10 ** EXCEL_DIGITS) return value.toExponential();
  const text = String(value);
  return text.length <= EXCEL_DIGITS ? text : String(Number(value.toPrecision(EXCEL_DIGITS)));
}

export const GENERAL: NumberFormat = { decimals: null, write: plain };

/** Gives a rounded number, or null if rounding changes nothing but binary noise. */
export function roundedAsShown(value: number, { decimals }: NumberFormat): number | null {
  if (decimals === null || Number.isInteger(value)) return null;
  const rounded = round(value, decimals);
  return rounded === value || plain(rounded) === plain(value) ? null : rounded;
}

/** The day is counted, never taken from an instant, so no time zone can move it. */
function dateWriter(dayZero: Day): NumberFormat['write'] {
  const days = new Map<number, Day>();
  return (value) => {
    const serial = Math.floor(value + HALF_A_SECOND);
    if (serial < 1 || serial > LAST_SERIAL_DAY) return plain(value);
    if (days.size > 50_000) days.clear();
    const day = days.get(serial) ?? addDays(dayZero, serial);
    days.set(serial, day);
    return day;
  };
}

/** Whether the format spells a whole number out as an id: `0000000`, `000-00-0000`, `"E"0`. */
function spellsAnId(code: string): boolean {
  const [positive = ''] = code.replace(DECORATION, '').split(';');
  return /00|[^#0?]/.test(positive) && !CURRENCY.test(code);
}

function numberWriterOf(code: string, dayZero: Day): NumberFormat {
  const { type, maxDecimals } = getFormatInfo(code);
  const shown = (value: number): string => tidyCell(format(code, value, { throws: false }));
  switch (type) {
    case 'date':
    case 'datetime':
      return { decimals: null, write: dateWriter(dayZero) };
    case 'time':
      return { decimals: null, write: shown };
    case 'percent':
      return { decimals: null, write: (value) => `${plain(value * 100)}%` };
    case 'number':
    case 'grouped':
    case 'currency': {
      const isId = type === 'number' && maxDecimals === 0 && spellsAnId(code);
      const isWhole = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < 10 ** EXCEL_DIGITS;
      return {
        // A format without decimals hides cents that were withheld all the same.
        decimals: Math.max(maxDecimals, CENT_DECIMALS),
        write: isId ? (value) => (isWhole(value) ? shown(value) : plain(value)) : plain,
      };
    }
    default:
      return GENERAL;
  }
}

/** Signs of money, thousands separators and exponents are left out: they only dress the number, or hide its digits. */
export function numberFormatOf(code: string, dayZero: Day): NumberFormat {
  if (code.length > LONGEST_FORMAT || !isValidFormat(code)) return GENERAL;
  const numbers = numberWriterOf(code, dayZero);
  const addsToText = code.includes('@') && tidyCell(format(code, 'text', { throws: false })) !== 'text';
  return addsToText ? { ...numbers, writeText: (text) => tidyCell(format(code, text, { throws: false })) } : numbers;
}
