import { strToU8, zipSync } from 'fflate';

/** A cell's value, or its XML attributes and content as Excel would write them. */
export type CellValue = string | number | null | { attributes: string; value: string };

export const excelDate = (serial: number): CellValue => ({ attributes: 's="1"', value: String(serial) });

function cellXml(cell: CellValue, address: string) {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c r="${address}" ${cell.attributes}><v>${cell.value}</v></c>`;
}

function rowsXml(rows: CellValue[][]) {
  return rows
    .map(
      (cells, at) =>
        `<row r="${at + 1}">${cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (at + 1))).join('')}</row>`,
    )
    .join('');
}

/** Each sheet is its rows, or the XML of its rows. */
export function workbookParts(sheets: Record<string, CellValue[][] | string>): Record<string, Uint8Array> {
  const names = Object.keys(sheets);
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="s${at}" Type="${type}/worksheet" Target="worksheets/sheet${at}.xml"/>`).join('')}<Relationship Id="st" Type="${type}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  Object.values(sheets).forEach((rows, at) => {
    parts[`xl/worksheets/sheet${at}.xml`] =
      `<worksheet><sheetData>${typeof rows === 'string' ? rows : rowsXml(rows)}</sheetData></worksheet>`;
  });
  return Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]));
}

export const zip = (parts: Record<string, Uint8Array>, level: 0 | 1 = 1) =>
  Buffer.from(zipSync(parts, { level, mtime: '2026-01-01' }));
export const workbook = (sheets: Record<string, CellValue[][] | string>) => zip(workbookParts(sheets));
