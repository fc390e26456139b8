import type { ColumnView } from '../report.dto';
import { isFigure } from './cell-text';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export const SHEET_START = `${DECLARATION}<worksheet xmlns="${SCHEMAS}/spreadsheetml/2006/main">`;
export const SHEETS = { report: 'xl/worksheets/sheet1.xml', about: 'xl/worksheets/sheet2.xml' };

const TEXT_FORMAT = 49;
const NUMBER_FORMATS: Record<ColumnView['type'], number> = {
  text: TEXT_FORMAT,
  id: TEXT_FORMAT,
  discrepancy: 1,
  count: 3,
  share: 10,
  money: 164,
  day: 165,
};
const TYPES = Object.keys(NUMBER_FORMATS) as ColumnView['type'][];

/** The styles are numbered in the order in which `styles` writes them. */
export const STYLE = {
  heading: 1,
  figureHeading: 2,
  paragraph: 3,
  of: (type: ColumnView['type'], bold: boolean): number => 4 + TYPES.indexOf(type) * 2 + Number(bold),
};

function styles(): string {
  const font = (extra = ''): string => `<font>${extra}<sz val="11"/><name val="Calibri"/></font>`;
  const heading = (align: string): string =>
    `<xf numFmtId="0" fontId="1" fillId="2" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="${align}" vertical="top" wrapText="1"/></xf>`;
  // The quote prefix keeps text from becoming a formula or a number even when someone edits its cell.
  const typed = TYPES.flatMap((type) => {
    const quoted = NUMBER_FORMATS[type] === TEXT_FORMAT ? ' quotePrefix="1"' : '';
    const alignment = `<alignment horizontal="${isFigure({ type }) ? 'right' : 'left'}"/>`;
    return [0, 1].map(
      (bold) =>
        `<xf numFmtId="${NUMBER_FORMATS[type]}" fontId="${bold}" applyNumberFormat="1" applyFont="1" applyAlignment="1"${quoted}>${alignment}</xf>`,
    );
  });
  const paragraph =
    '<xf numFmtId="0" fontId="0" quotePrefix="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>';
  return `${DECLARATION}<styleSheet xmlns="${SCHEMAS}/spreadsheetml/2006/main">
<numFmts count="2"><numFmt numFmtId="164" formatCode="&quot;$&quot;#,##0.00"/><numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd"/></numFmts>
<fonts count="2">${font()}${font('<b/>')}</fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFDFE1E2"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${4 + typed.length}"><xf numFmtId="0" fontId="0"/>${heading('left')}${heading('right')}${paragraph}${typed.join('')}</cellXfs>
</styleSheet>`;
}

function relationships(...targets: [type: string, path: string][]): string {
  const each = targets.map(
    ([type, path], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

function contentTypes(): string {
  const override = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  return `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${override('xl/workbook.xml', 'sheet.main')}${override('xl/styles.xml', 'styles')}
${override(SHEETS.report, 'worksheet')}${override(SHEETS.about, 'worksheet')}</Types>`;
}

/**
 * Every part of a workbook but its two sheets, by path.
 * @param filtered the range of the report's headings and rows, such as $A$1:$F$20
 */
export function partsAround(filtered: string): Record<string, string> {
  return {
    '[Content_Types].xml': contentTypes(),
    '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
    'xl/_rels/workbook.xml.rels': relationships(
      ['worksheet', 'worksheets/sheet1.xml'],
      ['worksheet', 'worksheets/sheet2.xml'],
      ['styles', 'styles.xml'],
    ),
    'xl/workbook.xml': `${DECLARATION}<workbook xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${RELATIONSHIPS}">
<bookViews><workbookView/></bookViews>
<sheets><sheet name="Report" sheetId="1" r:id="rId1"/><sheet name="About" sheetId="2" r:id="rId2"/></sheets>
<definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">Report!${filtered}</definedName>
<definedName name="_xlnm.Print_Titles" localSheetId="0">Report!$1:$1</definedName></definedNames></workbook>`,
    'xl/styles.xml': styles(),
  };
}
