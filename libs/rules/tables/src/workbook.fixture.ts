import { strToU8, zipSync } from 'fflate';

/** A cell's value, a number with its format, or its XML attributes and content as Excel would write them. */
export type CellValue =
  string | number | null | { format: string; value: number } | { attributes: string; value?: string; content?: string };

export interface SheetSpec {
  /** The rows, or their XML. */
  rows: CellValue[][] | string;
  merges?: string[];
  isHidden?: boolean;
}

type Sheets = Record<string, SheetSpec['rows'] | SheetSpec>;

export interface WorkbookSpec {
  /** XML before the list of sheets. */
  settings?: string;
  /** The content of each shared string. */
  strings?: string[];
}

export const excelDate = (serial: number): CellValue => ({ attributes: 's="1"', value: String(serial) });

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
/** Styles 0 to 2 are General, a date and struck through. */
const FIRST_OWN_STYLE = 3;

function cellXml(cell: CellValue, address: string, formats: string[]) {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  if ('format' in cell)
    return `<c r="${address}" s="${FIRST_OWN_STYLE + formats.push(cell.format) - 1}"><v>${cell.value}</v></c>`;
  return `<c r="${address}" ${cell.attributes}>${cell.content ?? `<v>${cell.value}</v>`}</c>`;
}

function sheetXml({ rows, merges = [] }: SheetSpec, formats: string[]) {
  const rowXml = (cells: CellValue[], at: number) =>
    `<row r="${at + 1}">${cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (at + 1), formats)).join('')}</row>`;
  const data = typeof rows === 'string' ? rows : rows.map(rowXml).join('');
  return `<worksheet><sheetData>${data}</sheetData><mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells></worksheet>`;
}

function stylesXml(formats: string[]) {
  const codes = formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>`).join('');
  const own = formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join('');
  return `<styleSheet><numFmts>${codes}</numFmts><fonts><font/><font><strike/></font></fonts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf fontId="1"/>${own}</cellXfs></styleSheet>`;
}

export function workbookParts(sheets: Sheets, { settings = '', strings = [] }: WorkbookSpec = {}) {
  const specs = Object.entries(sheets).map(([name, sheet]): SheetSpec & { name: string } =>
    typeof sheet === 'string' || Array.isArray(sheet) ? { name, rows: sheet } : { name, ...sheet },
  );
  const link = (id: string, kind: string, target: string) =>
    `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`;
  const formats: string[] = [];
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}">${settings}<sheets>${specs.map(({ name, isHidden }, at) => `<sheet name="${name}" state="${isHidden ? 'hidden' : 'visible'}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${specs.map((_, at) => link(`s${at}`, 'worksheet', `worksheets/sheet${at}.xml`)).join('')}${link('st', 'styles', 'styles.xml')}${link('ss', 'sharedStrings', 'sharedStrings.xml')}</Relationships>`,
    ...Object.fromEntries(specs.map((spec, at) => [`xl/worksheets/sheet${at}.xml`, sheetXml(spec, formats)])),
    'xl/styles.xml': stylesXml(formats),
    'xl/sharedStrings.xml': `<sst>${strings.map((string) => `<si>${string}</si>`).join('')}</sst>`,
  };
  return Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]));
}

export const zip = (parts: Record<string, Uint8Array>, level: 0 | 1 = 1) =>
  Buffer.from(zipSync(parts, { level, mtime: '2026-01-01' }));
export const workbook = (sheets: Sheets, spec?: WorkbookSpec) => zip(workbookParts(sheets, spec));
