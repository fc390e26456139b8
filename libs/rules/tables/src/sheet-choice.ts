import { Refusal, type Problem } from '@cler/fehb';
import type { Columns } from './column';
import { byMostColumns, missingFrom, type Headings } from './headings';
import { isFilled, looksLikeSsn, type Sheet, type SheetRow } from './sheet';

/** Sheets so named have the same headings as the list, and are no more of it. */
const ANOTHER_LIST =
  /(?<![a-z])(old|prior|previous|backup|copy|archived?|terms?|terminat\w+|cancel\w*|deleted|removed|dropped|inactive|separat\w+|examples?|samples?|dependents?)(?![a-z])/i;

export interface SheetChoice {
  /** The sheets to read, in order. */
  chosen: Headings[];
  notices: Problem[];
}

const dataOf = ({ sheet, start }: Headings): SheetRow[] => sheet.opening.filter(({ number }) => number >= start);
const cellsOf = (row: SheetRow, { places }: Headings): string[] =>
  [...places.keys()].sort().map((name) => row.cells[places.get(name)?.[0] ?? -1] ?? '');

/** The headings that fit best. A sheet with rows comes before one without, and one in view before a hidden one. */
export function mainHeadings(found: Headings[], columns: Columns): Headings | undefined {
  const preferences: ((headings: Headings) => boolean)[] = [
    (headings) => missingFrom(headings, columns).length === 0,
    (headings) => dataOf(headings).length > 0,
    ({ places }) => places.has('ssn'),
    ({ sheet }) => !sheet.isHidden,
  ];
  const preferred = preferences.reduce((all, prefers) => (all.some(prefers) ? all.filter(prefers) : all), found);
  return preferred.toSorted(byMostColumns)[0];
}

function kindOf(cell: string): string {
  if (!/\d/.test(cell)) return cell && 'words';
  return /^\d{7,9}$/.test(cell.replace(/[- ]/g, '')) && !/^\d{4}-/.test(cell) ? 'long number' : 'code';
}

/** The headings of the sheet before, if most rows of a sheet that has none hold the same kinds of values. */
function continuation(sheet: Sheet, before: Headings): Headings | undefined {
  const known = dataOf(before).map((row) => cellsOf(row, before).map(kindOf));
  const fits = (row: SheetRow): boolean => {
    const kinds = cellsOf(row, before).map(kindOf);
    return known.some((model) => {
      const agreeing = kinds.filter((kind, at) => kind !== '' && kind === model[at]);
      const differing = kinds.filter((kind, at) => kind !== '' && model[at] !== '' && kind !== model[at]);
      const isTelling = agreeing.includes('long number') || agreeing.length === model.filter(isFilled).length;
      return agreeing.length >= 2 && differing.length === 0 && isTelling && agreeing.some((kind) => kind !== 'words');
    });
  };
  const rows = sheet.opening.filter((row) => cellsOf(row, before).filter(isFilled).length >= 2);
  const [first] = rows;
  return first && 2 * rows.filter(fits).length >= rows.length ? { ...before, sheet, start: first.number } : undefined;
}

/** Whether most of a sheet's first rows are those of another, as when each quarter has a sheet. */
function repeats(headings: Headings, other: Headings): boolean {
  const keysOf = (each: Headings): string[] =>
    dataOf(each).map((row) => {
      const ssn = row.cells[each.places.get('ssn')?.[0] ?? -1];
      return ssn && /\d/.test(ssn) ? ssn : cellsOf(row, each).join('\t');
    });
  const [keys, others] = [keysOf(headings), new Set(keysOf(other))];
  return 2 * keys.filter((key) => others.has(key)).length > keys.length;
}

export function severalTables(fileName: string, sheets: Sheet[]): Refusal {
  const names = sheets.map((sheet) => sheet.format()).join(' and ');
  return new Refusal(
    'invalid',
    `${fileName} holds more than one such table: ${names}. Keep one, or join them on one sheet.`,
  );
}

/** Sorts a workbook's sheets into the parts of one table and those to pass over. Where that is unclear, it refuses. */
export class SheetChooser {
  private readonly choice: SheetChoice = { chosen: [], notices: [] };

  constructor(
    private readonly main: Headings,
    private readonly columns: Columns,
    private readonly fileName: string,
  ) {}

  choose(sheets: Sheet[], found: Headings[]): SheetChoice {
    for (const sheet of sheets) {
      const headings = found.find((each) => each.sheet === sheet);
      if (sheet === this.main.sheet) this.take(this.main, sheet.isHidden ? 'It is hidden, but was read.' : null);
      else if (sheet.opening.length === 0) this.passOver(sheet, 'It has no cells with values');
      else if (sheet.isHidden && !this.main.sheet.isHidden) this.passOver(sheet, 'It is hidden');
      else if (headings) this.classifyHeaded(headings);
      else this.classifyUnheaded(sheet);
    }
    return this.choice;
  }

  private classifyHeaded(headings: Headings): void {
    const { sheet, places } = headings;
    const { main } = this;
    const isAlike = places.size === main.places.size && [...places.keys()].every((name) => main.places.has(name));
    // A sheet with only a few of the headings, or without the SSNs, is a summary or a cover.
    const isRival = main.places.has('ssn') ? places.has('ssn') : 2 * places.size > main.places.size;
    const holdsSsns = sheet.opening.some(({ cells }) => cells.some(looksLikeSsn));
    if (dataOf(headings).length === 0 && !holdsSsns) this.passOver(sheet, 'It has headings but no rows');
    else if (isAlike) this.join(headings, 'It has the same headings, and was read as more of the list.');
    else if ((isRival || holdsSsns) && missingFrom(headings, this.columns).length === 0)
      throw severalTables(this.fileName, [main.sheet, sheet]);
    else this.passOver(sheet, `It lacks the headings of ${main.sheet.format()}`);
  }

  private classifyUnheaded(sheet: Sheet): void {
    const before = this.choice.chosen.at(-1) ?? this.main;
    const headings = continuation(sheet, before);
    const firstRow = sheet.opening.find(({ cells }) => cells.filter(isFilled).length > 1);
    if (headings) this.join(headings, `It has no headings, and was read as going on from ${before.sheet.format()}.`);
    else if (!firstRow?.cells.some(looksLikeSsn)) this.passOver(sheet, 'It lacks the headings');
    else {
      throw new Refusal(
        'invalid',
        `In ${this.fileName}, ${sheet.format()} seems to list people, but has no headings and not the columns of ${before.sheet.format()}. Give it headings, or remove it.`,
      );
    }
  }

  private join(headings: Headings, message: string): void {
    const { main } = this;
    const isAnother = ({ sheet }: Headings): boolean => ANOTHER_LIST.test(sheet.name ?? '');
    const original = [main, ...this.choice.chosen].find((other) => repeats(headings, other));
    if (original || isAnother(headings) !== isAnother(main))
      throw severalTables(this.fileName, [(original ?? main).sheet, headings.sheet]);
    this.take(headings, message);
  }

  private take(headings: Headings, message: string | null): void {
    this.choice.chosen.push(headings);
    if (message) this.tell(headings.sheet, message);
  }

  private passOver(sheet: Sheet, reason: string): void {
    this.tell(sheet, `${reason}, so it was passed over.`);
  }

  private tell(sheet: Sheet, message: string): void {
    this.choice.notices.push({ where: `${this.fileName}, ${sheet.format()}`, message });
  }
}
