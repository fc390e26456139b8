const STYLE = /<(?:\w+:)?xf\b[^<>]*>/g;
const NUMBER_FORMAT = /<(?:\w+:)?numFmt\s[^<>]*>/g;
const NUMBER_CELL = /(<(?:\w+:)?c\s[^<>]*)>((?:<f\b[^<>]*>(?:[^<]*<\/f>)?)?<(?:\w+:)?v>)([-\d.E]+)</g;
const BUILT_IN_PERCENT_FORMATS = ['9', '10'];

export const EXCEL_DIGITS = 15;

const formatOf = (tag: string): string => /numFmtId="(\d+)"/.exec(tag)?.[1] ?? '';

/** The numbers of the cell styles that show a value as a percentage. */
export function percentStylesIn(stylesXml: string): Set<string> {
  const own = (stylesXml.match(NUMBER_FORMAT) ?? []).filter((tag) => tag.includes('%')).map(formatOf);
  const formats = new Set([...BUILT_IN_PERCENT_FORMATS, ...own]);
  const styles = stylesXml.split('cellXfs', 2)[1]?.match(STYLE) ?? [];
  return new Set(styles.flatMap((tag, at) => (formats.has(formatOf(tag)) ? [String(at)] : [])));
}

/**
 * Turns into text the cells that the library would misread: it takes an error such as #N/A for an empty cell, and
 * 100% for the number 1.
 */
export function withCellsAsShown(sheetXml: string, percentStyles: Set<string>): string {
  const xml = sheetXml.replace(/(\st=["'])e(?=["'][^<>]{0,200}>)/g, '$1str');
  if (percentStyles.size === 0) return xml;
  return xml.replace(NUMBER_CELL, (cell, tag: string, between: string, value: string) => {
    if (!percentStyles.has(/\ss="(\d+)"/.exec(tag)?.[1] ?? '') || /\st="(?!n")/.test(tag)) return cell;
    const percent = Number((Number(value) * 100).toPrecision(EXCEL_DIGITS));
    return `${tag.replace(' t="n"', '')} t="str">${between}${percent}%<`;
  });
}
