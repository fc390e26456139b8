import type { Chunks } from '@cler/decoding';
import type { Day } from '@cler/fehb';
import { getFormatFromId } from 'numfmt';
import { GENERAL, numberFormatOf, type NumberFormat } from './number-format';
import { isTrue, parseXml, unescaped } from './xml';

/** Excel allows 65,490. */
const MOST_STYLES = 100_000;
const LAST_BUILT_IN_FORMAT = 81;

export interface CellStyle {
  format: NumberFormat;
  isStruck: boolean;
}

export const PLAIN_STYLE: CellStyle = { format: GENERAL, isStruck: false };

/** The styles that cells refer to by number. */
export async function readStyles(part: Chunks, dayZero: Day): Promise<CellStyle[]> {
  const ownCodes = new Map<number, string>();
  const struckFonts = new Set<number>();
  const styles: { formatId: number; fontId: number }[] = [];
  let fonts = 0;
  // The same elements stand in other lists too, such as that of conditional formats.
  let list = '';
  await parseXml(part, {
    open(name, attributes) {
      if (['numFmts', 'fonts', 'cellXfs'].includes(name)) list = name;
      if (Math.max(styles.length, ownCodes.size, fonts) > MOST_STYLES) return;
      const { numFmtId = 0, formatCode = '', fontId = 0, val = '1' } = list ? attributes() : {};
      if (list === 'numFmts' && name === 'numFmt') ownCodes.set(Number(numFmtId), unescaped(formatCode));
      if (list === 'fonts' && name === 'font') fonts++;
      if (list === 'fonts' && name === 'strike' && isTrue(val)) struckFonts.add(fonts - 1);
      if (list === 'cellXfs' && name === 'xf') styles.push({ formatId: Number(numFmtId), fontId: Number(fontId) });
    },
    close(name) {
      if (name === list) list = '';
    },
  });

  const formats = new Map<number, NumberFormat>();
  return styles.map(({ formatId, fontId }) => {
    const builtIn = formatId <= LAST_BUILT_IN_FORMAT ? getFormatFromId(formatId) : 'General';
    const format = formats.get(formatId) ?? numberFormatOf(ownCodes.get(formatId) ?? builtIn, dayZero);
    formats.set(formatId, format);
    return { format, isStruck: struckFonts.has(fontId) };
  });
}
