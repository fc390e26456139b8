import { Refusal } from '@cler/fehb';
import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { TABLE_LIMITS, tooLarge } from './limits';
import { isFilled, tidyCell, type Sheet, type SheetRow } from './sheet';
import { EXCEL_DIGITS, percentStylesIn, withCellsAsShown } from './sheet-repairs';
import { unpackParts } from './workbook-parts';

const ROW_OR_CELL = /<(?:[^\s<>:]+:)?(?:row|c)\s[^<>]*>/g;
const ADDRESS = /\sr\s*=\s*["']([^"']*)/g;

/** The library fills in every cell up to the last one, so a tiny sheet with one far-off cell would exhaust memory. */
function areaOf(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [tag] of xml.matchAll(ROW_OR_CELL)) {
    for (const [, address = ''] of tag.matchAll(ADDRESS)) {
      const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
      if (letters === undefined) throw new Error('A cell has no valid address.');
      rows = Math.max(rows, Number(digits));
      // A cell that has only a format takes no room.
      if (tag.endsWith('/>')) continue;
      columns = Math.max(
        columns,
        Buffer.from(letters).reduce((column, letter) => column * 26 + letter - 64, 0),
      );
    }
  }
  return rows * columns;
}

/** Packs the parts again as they were checked, so that the library sees nothing else. */
async function checkedWorkbook(bytes: Buffer, fileName: string): Promise<Buffer> {
  const parts = await unpackParts(bytes, fileName);
  if (!parts.has('xl/workbook.xml')) {
    throw new Refusal('invalid', `${fileName} is a zip file but no Excel workbook. Send the table as .xlsx or CSV.`);
  }
  const percentStyles = percentStylesIn(parts.get('xl/styles.xml')?.toString() ?? '');
  let cells = 0;
  for (const [name, part] of parts) {
    if (!part.includes('sheetData')) continue;
    const xml = part.toString('latin1');
    cells += areaOf(xml);
    if (cells > TABLE_LIMITS.workbookCells) throw tooLarge(fileName, TABLE_LIMITS.workbookCells, 'cells');
    parts.set(name, Buffer.from(withCellsAsShown(xml, percentStyles), 'latin1'));
  }
  return Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 }).buffer);
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  // Past 15 digits a number is binary noise, or digits that Excel has lost, which the exponent gives away.
  if (typeof value === 'number') {
    return Math.abs(value) < 10 ** EXCEL_DIGITS
      ? String(Number(value.toPrecision(EXCEL_DIGITS)))
      : value.toExponential();
  }
  if (typeof value === 'boolean') return String(value);
  return typeof value === 'string' ? tidyCell(value) : '';
}

function sheetOf(name: string, data: unknown[][]): Sheet {
  const rows: SheetRow[] = data
    .map((values, index) => ({ number: index + 1, cells: values.map(textOf) }))
    .filter(({ cells }) => cells.some(isFilled));
  return { format: `sheet "${name}"`, opening: rows.slice(0, TABLE_LIMITS.titleRows), rows: () => rows };
}

export async function workbookSheets(bytes: Buffer, fileName: string): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbook(await checkedWorkbook(bytes, fileName));
    return sheets.map(({ sheet, data }) => sheetOf(sheet, data));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal('invalid', `${fileName} is a damaged workbook. Open it in Excel, save it again, and send that.`);
  }
}
