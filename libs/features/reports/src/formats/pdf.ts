import { setImmediate as turn } from 'node:timers/promises';
import { createPdf, PDF_FONTS } from '@cler/forms';
import type { Report, Row } from '../report.dto';
import { MARGIN, PdfGrid } from './pdf-grid';

const INK = { title: '#162e51', text: '#1b1b1b', quiet: '#565c65' };
const FOOTER_HEIGHT = 18;

/** Landscape pages, each sent on as soon as it is full. */
export async function* pdf(report: Report, made: string): AsyncGenerator<Buffer> {
  const document = createPdf(report.title, { layout: 'landscape', margin: 0 });
  const bottom = document.page.height - MARGIN - FOOTER_HEIGHT;
  const written = (): Buffer[] => [document.read() as Buffer | null].filter((bytes) => bytes !== null);
  let page = 1;
  let grid: PdfGrid | undefined;
  let y = writeHeading(document, report, made);
  writeFooter(document, report, page);

  async function* place(table: PdfGrid, row: Row, kind: 'row' | 'totals'): AsyncGenerator<Buffer> {
    const line = table.measure(row, kind);
    if (y + line.height > bottom) {
      writeFooter(document.addPage(), report, ++page);
      y = table.drawHeadings(MARGIN);
      yield* written();
      await turn();
    }
    y = table.draw(line, y);
  }

  for await (const batch of report.rows) {
    if (!grid) {
      grid = new PdfGrid(document, report.columns, batch, report.totals);
      y = grid.drawHeadings(y);
    }
    for (const row of batch) yield* place(grid, row, 'row');
  }
  if (!grid)
    document.font(PDF_FONTS.regular).fontSize(10).fillColor(INK.text).text('There is nothing to report.', MARGIN, y);
  else if (report.totals) yield* place(grid, report.totals, 'totals');
  document.end();
  for await (const bytes of document) yield bytes as Buffer;
}

/** Returns where the table may begin. */
function writeHeading(document: PDFKit.PDFDocument, report: Report, made: string): number {
  const options = { width: document.page.width - 2 * MARGIN, paragraphGap: 3 };
  const settings = [...report.parameters.map(({ label, value }) => `${label}: ${value}`), `Made: ${made}`];
  document.font(PDF_FONTS.bold).fontSize(16).fillColor(INK.title).text(report.title, MARGIN, MARGIN, options);
  document.font(PDF_FONTS.regular).fontSize(9).fillColor(INK.text).text(report.description, options);
  document.font(PDF_FONTS.bold).text(settings.join('   ·   '), options);
  document.font(PDF_FONTS.regular).fontSize(8).fillColor(INK.quiet);
  if (report.notes.length) document.text(report.notes.join(' '), options);
  return document.y + 6;
}

function writeFooter(document: PDFKit.PDFDocument, { title, parameters, columns }: Report, page: number): void {
  const y = document.page.height - MARGIN - 8;
  const quarter = parameters.find(({ name }) => name === 'quarter')?.value;
  const caution = columns.some(({ key }) => key === 'ssn') && 'Holds personal information: keep it secure';
  document.font(PDF_FONTS.regular).fontSize(7.5).fillColor(INK.quiet);
  document.text(['CLER', title, quarter, caution].filter(Boolean).join('  ·  '), MARGIN, y, { lineBreak: false });
  document.text(`Page ${page}`, MARGIN, y, { width: document.page.width - 2 * MARGIN, align: 'right' });
}
