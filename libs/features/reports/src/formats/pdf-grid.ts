import { PDF_FONTS } from '@cler/forms';
import type { ColumnView, Row } from '../report.dto';
import { isFigure, textOf } from './cell-text';

export const MARGIN = 30;

const PAD = 3;
const FONT_SIZES = [8.5, 8, 7.5, 7, 6.5, 6];
/** In multiples of the font size: text that may wrap is given this much room before the font shrinks. */
const WRAPPING_WIDTH = 10;
/** Likewise, for a text column that is empty in the first rows but may not be in later ones. */
const UNSEEN_TEXT_WIDTH = 7;
const MAX_CELL_HEIGHT = 380;

type Kind = 'headings' | 'row' | 'totals';

interface Line {
  kind: Kind;
  cells: { text: string; width: number }[];
  height: number;
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** A table's columns fitted to the page's width, with the largest font that keeps ids and figures whole. */
export class PdfGrid {
  private readonly width: number;
  private readonly fontSize: number;
  private readonly widths: number[];

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly columns: ColumnView[],
    sample: Row[],
    totals: Row | null,
  ) {
    this.width = document.page.width - 2 * MARGIN;
    const room = this.width - 2 * PAD * columns.length;
    const widest = (font: string, texts: string[]): number => {
      document.font(font).fontSize(1);
      return Math.max(...texts.map((text) => document.widthOfString(text))) + 0.1;
    };
    const needs = columns.map((column) => {
      const bold = widest(PDF_FONTS.bold, [...column.title.split(/(?<= )/), textOf(column, totals?.cells[column.key])]);
      const plain = widest(
        PDF_FONTS.regular,
        sample.map(({ cells }) => textOf(column, cells[column.key])),
      );
      const whole = Math.max(bold, plain, column.type === 'text' ? UNSEEN_TEXT_WIDTH : 0);
      return { whole, least: column.type === 'text' ? Math.max(bold, Math.min(whole, WRAPPING_WIDTH)) : whole };
    });
    const [least, whole] = [sum(needs.map((need) => need.least)), sum(needs.map((need) => need.whole))];
    this.fontSize = FONT_SIZES.find((size) => least * size <= room) ?? room / least;
    const available = room / this.fontSize;
    // Spare room goes first to the text that would wrap, and then to all columns alike.
    const unwrapped = whole > available ? (available - least) / (whole - least) : 1;
    const extra = Math.max(available - whole, 0) / columns.length;
    this.widths = needs.map((need) => (need.least + (need.whole - need.least) * unwrapped + extra) * this.fontSize);
  }

  /** Like `draw`, it returns where the next line begins. */
  drawHeadings(y: number): number {
    const cells = Object.fromEntries(this.columns.map(({ key, title }) => [key, title]));
    return this.draw(this.measure({ cells, links: {} }, 'headings'), y);
  }

  measure(row: Row, kind: Kind): Line {
    const document = this.inFontOf(kind);
    let height = document.currentLineHeight(true);
    const cells = this.columns.map((column, at) => {
      const text = textOf(column, row.cells[column.key]).replace(/\p{Cc}+/gu, ' ');
      const [width, room = 0] = [document.widthOfString(text), this.widths[at]];
      if (width > room) height = Math.max(height, document.heightOfString(text, { width: room }));
      return { text, width };
    });
    return { kind, cells, height: Math.min(height, MAX_CELL_HEIGHT) + 2 * PAD };
  }

  draw({ kind, cells, height }: Line, y: number): number {
    const document = this.inFontOf(kind);
    if (kind === 'row') document.rect(MARGIN, y + height - 0.4, this.width, 0.4).fill('#c6cace');
    else document.rect(MARGIN, y, this.width, height).fill(kind === 'headings' ? '#162e51' : '#dfe1e2');
    document.fillColor(kind === 'headings' ? '#ffffff' : '#1b1b1b');
    let x = MARGIN + PAD;
    this.columns.forEach((column, at) => {
      const [{ text, width } = { text: '', width: 0 }, room = 0] = [cells[at], this.widths[at]];
      const align = isFigure(column) ? 'right' : 'left';
      if (width > room)
        document.text(text, x, y + PAD, { width: room, height: MAX_CELL_HEIGHT, ellipsis: true, align });
      else if (text) document.text(text, align === 'right' ? x + room - width : x, y + PAD, { lineBreak: false });
      x += room + 2 * PAD;
    });
    return y + height;
  }

  private inFontOf(kind: Kind): PDFKit.PDFDocument {
    return this.document.font(kind === 'row' ? PDF_FONTS.regular : PDF_FONTS.bold).fontSize(this.fontSize);
  }
}
