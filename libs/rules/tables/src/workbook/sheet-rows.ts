import type { Chunks } from '@cler/decoding';
import { tooLarge } from '../limits';
import { UNCALCULATED, type CellMark, type SheetRow, type TableFile } from '../sheet';
import { columnOf, COLUMNS_READ, rowOf } from './address';
import { MergedCells, type MergedRange } from './merged-cells';
import { roundedAsShown } from './number-format';
import { RichText } from './rich-text';
import type { SharedStrings } from './shared-strings';
import { PLAIN_STYLE, type CellStyle } from './styles';
import { isTrue, parseInPieces, type Attributes, type XmlHandler } from './xml';

/** What the cells of all sheets draw on. */
export interface WorkbookContent {
  file: TableFile;
  strings: SharedStrings;
  styles: CellStyle[];
  /** Such a workbook's writer does not calculate, and saves 0 as each formula's result. */
  calculatesOnOpening: boolean;
}

/** Turns the elements of a sheet into rows of the text that Excel shows. */
class SheetHandler implements XmlHandler {
  readonly rows: SheetRow[] = [];
  private readonly content = new RichText();
  private isInData = false;
  private row: SheetRow = { number: 0, cells: [] };
  private isNumbered = false;
  private characters = 0;
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;
  private hasValue = false;

  constructor(
    private readonly workbook: WorkbookContent,
    private readonly merged: MergedCells,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (!this.isInData) this.isInData = name === 'sheetData';
    else if (name === 'c') this.beginCell(attributes());
    else if (name === 'row') this.beginRow(attributes());
    else {
      this.hasFormula ||= name === 'f';
      this.hasValue ||= name === 'v' || name === 't';
      this.content.open(name);
    }
  }

  text(text: string): void {
    this.content.text(text);
  }

  close(name: string): void {
    if (!this.isInData) return;
    if (name === 'c') this.endCell();
    else if (name === 'row') this.endRow();
    else if (name === 'sheetData') this.isInData = false;
    else this.content.close(name);
  }

  /** A row or a cell without an address follows the one before it. */
  private beginRow({ r: number, hidden }: Attributes): void {
    this.isNumbered = Number(number) > 0;
    this.row = { number: this.isNumbered ? Number(number) : this.row.number + 1, cells: [], isHidden: isTrue(hidden) };
    this.column = -1;
    this.characters = 0;
  }

  private beginCell(cell: Attributes): void {
    const column = cell.r ? columnOf(cell.r) : -1;
    this.column = column >= 0 ? column : this.column + 1;
    if (!this.isNumbered && cell.r) this.row.number = rowOf(cell.r) || this.row.number;
    this.cell = cell;
    this.hasFormula = this.hasValue = false;
  }

  private endCell(): void {
    const style = this.workbook.styles[Number(this.cell.s ?? 0)] ?? PLAIN_STYLE;
    const value = this.content.take();
    const text = this.isUncalculated(value) ? UNCALCULATED : value && this.shown(value, style);
    if (text === '') return;
    const { name, limits } = this.workbook.file;
    if ((this.characters += text.length) > limits.rowCharacters)
      throw tooLarge(name, limits.rowCharacters, 'characters in a row');
    const { cells } = this.row;
    const column = Math.min(this.column, COLUMNS_READ);
    while (cells.length < column) cells.push('');
    cells[column] = column < COLUMNS_READ ? text : '…';
    if (style.isStruck) this.mark('struck');
  }

  private endRow(): void {
    if (this.row.cells.length === 0) return;
    this.merged.fill(this.row);
    this.rows.push(this.row);
  }

  private isUncalculated(value: string): boolean {
    if (!this.hasFormula) return false;
    if (value === '0') return this.workbook.calculatesOnOpening && this.cell.t !== 's';
    return value === '' && !(this.hasValue && (this.cell.t === 'str' || this.cell.t === 'inlineStr'));
  }

  private shown(value: string, { format }: CellStyle): string {
    const { t: type = 'n' } = this.cell;
    if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
    if (type === 'e') return value;
    // Excel shows the date as it is written, whatever time or zone follows it.
    if (type === 'd') return /^\d{4}-\d\d-\d\d/.exec(value)?.[0] ?? value;
    const number = type === 'n' ? Number(value) : NaN;
    if (!Number.isFinite(number)) {
      const text = type === 's' ? this.workbook.strings.at(Number(value)) : value;
      return text && format.writeText ? format.writeText(text) : text;
    }
    const rounded = roundedAsShown(number, format);
    if (rounded !== null) this.mark('rounded');
    return format.write(rounded ?? number);
  }

  private mark(mark: CellMark): void {
    (this.row.marks ??= new Map()).set(this.column, mark);
  }
}

export async function* rowsOf(
  part: Chunks,
  workbook: WorkbookContent,
  ranges: MergedRange[],
): AsyncGenerator<SheetRow[]> {
  const handler = new SheetHandler(workbook, new MergedCells(ranges));
  yield* parseInPieces(part, handler, () => handler.rows.splice(0));
}
