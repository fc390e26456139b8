import type { Cents } from '@cler/fehb';
import { BadCell, type CellReader } from './column';
import { saysNothing } from './id-cells';

const NEGATIVE = /^\((.+)\)$|^[-−–](.+)$|^(.+)-$/;
const DECIMAL_POINT = /^(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?$|^\.\d+$/;
// One or two digits after a comma cannot be a group of thousands.
const DECIMAL_COMMA = /^(\d+|\d{1,3}(\.\d{3})+),\d\d?$/;
const SCIENTIFIC = /^\d\.(\d+)E([+-]?\d+)$/i;
const FLOAT_NOISE_IN_CENTS = 1e-4;

function dollarsIn(figure: string): number {
  if (DECIMAL_POINT.test(figure)) return Number(figure.replaceAll(',', ''));
  if (DECIMAL_COMMA.test(figure)) return Number(figure.replaceAll('.', '').replace(',', '.'));
  const [, decimals, exponent] = SCIENTIFIC.exec(figure) ?? [];
  // With fewer digits, the cents may have been rounded away.
  if (decimals && decimals.length - Number(exponent) >= 2) return Number(figure);
  throw new BadCell('This is no amount. Write dollars and cents, as in 1234.50, $1,234.50 or (12.00).');
}

/** Dollars as people and spreadsheets write them. Blank is null. */
export const moneyCell: CellReader<Cents | null> = (text) => {
  if (saysNothing(text)) return null;
  const bare = text.replace(/USD|US\$|\$|^\+|(?<=\d)[ '’](?=\d{3}\b)/gi, '').trim();
  // Excel's accounting format shows zero as "$ -".
  if (bare === '-') return 0;
  const negative = NEGATIVE.exec(bare);
  const exact = dollarsIn((negative?.[1] ?? negative?.[2] ?? negative?.[3] ?? bare).trim()) * 100;
  const cents = Math.round(exact);
  if (!Number.isSafeInteger(cents)) throw new BadCell('This amount is too large. Correct it.');
  if (Math.abs(exact - cents) > FLOAT_NOISE_IN_CENTS || /^\D*[1-9]\d{0,2}\.\d\d0\D*$/.test(bare)) {
    throw new BadCell(
      'This amount has more than two decimals. Round it to the cent, and write thousands without a dot.',
    );
  }
  return negative && cents > 0 ? -cents : cents;
};
