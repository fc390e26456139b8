const QUOTE = '"';
/** In place of a position: the text ends before the cell does. */
const UNCLOSED = -1;

/** A quotation mark that leaves it unclear where cells or rows end. */
export class StrayQuote extends Error {}

/**
 * Splits text into rows and cells as RFC 4180 does, and allows spaces around quotation marks. It is written by hand
 * because csv-parse builds an error for each row whose length differs from the first: under a title, that is every row.
 */
export class CsvSplitter {
  /** The start of a row that has not ended yet. */
  rest = '';

  constructor(private readonly separator: string) {}

  /** Takes text whose lines end in LF, and gives the rows that it completes. */
  *split(piece: string): Generator<string[]> {
    const text = this.rest + piece;
    let start = 0;
    for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      const line = text.slice(start, end);
      const cells = line.includes(QUOTE) ? [] : line.split(this.separator);
      if (cells.length === 0) end = this.readQuotedRow(text, start, cells);
      if (end === UNCLOSED) break;
      yield cells;
    }
    this.rest = text.slice(start);
  }

  private readQuotedRow(text: string, start: number, cells: string[]): number {
    let end = start - 1;
    do end = this.readCell(text, end + 1, cells);
    while (text[end] === this.separator);
    return end;
  }

  /** Adds the cell to `cells`, and gives the place of the separator or line end after it. */
  private readCell(text: string, start: number, cells: string[]): number {
    const open = this.afterSpaces(text, start);
    if (text[open] !== QUOTE) return this.readBareCell(text, start, cells);
    let close = text.indexOf(QUOTE, open + 1);
    while (close >= 0 && text[close + 1] === QUOTE) close = text.indexOf(QUOTE, close + 2);
    const end = this.afterSpaces(text, close + 1);
    if (close < 0 || end === text.length) return UNCLOSED;
    const value = text.slice(open + 1, close);
    if (text[end] === this.separator || text[end] === '\n') {
      cells.push(value.includes(QUOTE) ? value.replaceAll('""', QUOTE) : value);
      return end;
    }
    // As in `"Bud" Lee`, the marks are part of the value.
    if (value.includes(this.separator) || value.includes('\n')) throw new StrayQuote();
    return this.readBareCell(text, start, cells);
  }

  private readBareCell(text: string, start: number, cells: string[]): number {
    let end = start;
    while (end < text.length && text[end] !== this.separator && text[end] !== '\n') end++;
    cells.push(text.slice(start, end));
    return end < text.length ? end : UNCLOSED;
  }

  private afterSpaces(text: string, start: number): number {
    let at = start;
    while (text[at] === ' ' || (text[at] === '\t' && this.separator !== '\t')) at++;
    return at;
  }
}
