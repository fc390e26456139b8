import { buffer } from 'node:stream/consumers';
import { maskedCopy } from './carrier-copy';
import { FORM_TITLES, type Form } from './form-schemas';
import { sectionsOf, type Box, type Section } from './form-sections';
import { createPdf, oneLine, PDF_COLORS, PDF_FONTS } from './pdf-document';

export interface PrintOptions {
  draft: boolean;
  maskSsns?: boolean;
  /** A line under the title, such as "Discrepancy 4711, 2026Q4". */
  subtitle?: string;
}

type Pdf = PDFKit.PDFDocument;

const MARGIN = 48;
const WIDTH = 612 - 2 * MARGIN;
const PADDING = 5;
const LABEL_HEIGHT = 10;
const TITLE_HEIGHT = 28;
const VALUE_SIZE = 9.5;
const DISCLAIMER = "This is CLER's rendering of the form's data. It is not an official form.";

function measured(pdf: Pdf, row: Box[]): { boxes: { label: string; value: string; width: number }[]; height: number } {
  const shares = row.reduce((sum, [, , share = 1]) => sum + share, 0);
  const boxes = row.map(([label, value, share = 1]) => ({
    label,
    value: oneLine(value) || ' ',
    width: (WIDTH * share) / shares,
  }));
  pdf.font(PDF_FONTS.regular).fontSize(VALUE_SIZE);
  const tallest = Math.max(
    ...boxes.map(({ value, width }) => pdf.heightOfString(value, { width: width - 2 * PADDING })),
  );
  return { boxes, height: LABEL_HEIGHT + tallest + 2 * PADDING };
}

function drawSection(pdf: Pdf, section: Section): void {
  const rows = section.rows.map((row) => measured(pdf, row));
  if (rows.reduce((bottom, { height }) => bottom + height, pdf.y + TITLE_HEIGHT) > pdf.page.maxY()) pdf.addPage();
  let y = pdf.y + TITLE_HEIGHT;
  pdf
    .font(PDF_FONTS.bold)
    .fontSize(10.5)
    .fillColor(PDF_COLORS.ink)
    .text(section.title, MARGIN, y - 16)
    .font(PDF_FONTS.regular);
  for (const { boxes, height } of rows) {
    let x = MARGIN;
    for (const { label, value, width } of boxes) {
      const inside = { width: width - 2 * PADDING };
      pdf.lineWidth(0.5).rect(x, y, width, height).stroke(PDF_COLORS.rule);
      pdf
        .fontSize(7)
        .fillColor(PDF_COLORS.label)
        .text(label, x + PADDING, y + PADDING, inside);
      pdf
        .fontSize(VALUE_SIZE)
        .fillColor(PDF_COLORS.ink)
        .text(value, x + PADDING, y + PADDING + LABEL_HEIGHT, inside);
      x += width;
    }
    y += height;
  }
  pdf.y = y;
}

function markPages(pdf: Pdf, draft: boolean): void {
  const { count } = pdf.bufferedPageRange();
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page);
    // Text in the bottom margin would otherwise start a new page.
    pdf.page.margins.bottom = 0;
    const y = pdf.page.height - 36;
    pdf.font(PDF_FONTS.regular).fontSize(8).fillColor(PDF_COLORS.label).text(DISCLAIMER, MARGIN, y);
    pdf.text(`Page ${page + 1} of ${count}`, MARGIN, y, { width: WIDTH, align: 'right' });
    if (!draft) continue;
    pdf.font(PDF_FONTS.bold).fontSize(11).fillColor(PDF_COLORS.draft);
    pdf.text('DRAFT: not released to the carrier', MARGIN, 26, { width: WIDTH, align: 'right' });
  }
}

/** For a carrier, pass its `carrierCopy` of the form. */
export function formPdf(form: Form, { draft, maskSsns = false, subtitle }: PrintOptions): Promise<Buffer> {
  const title = FORM_TITLES[form.kind];
  const pdf = createPdf(title, { margin: MARGIN, bufferPages: true });
  pdf.font(PDF_FONTS.bold).fontSize(15).fillColor(PDF_COLORS.ink).text(title).moveDown(0.2);
  pdf.font(PDF_FONTS.regular).fontSize(9).fillColor(PDF_COLORS.label);
  pdf.text(oneLine(['Federal Employees Health Benefits Program', subtitle].filter(Boolean).join('  ·  ')));
  for (const section of sectionsOf(maskSsns ? maskedCopy(form) : form)) drawSection(pdf, section);
  markPages(pdf, draft);
  pdf.end();
  return buffer(pdf);
}
