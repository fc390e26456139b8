import { Refusal, type Problem } from '@cler/fehb';
import { columnLetter, type ColumnReading, type Columns } from './column';
import { labelOf, type HeadingMatcher, type Places } from './heading-matcher';
import { isFilled, looksLikeSsn, type Sheet, type SheetRow } from './sheet';

const MOST_HEADING_ROWS = 3;

/** What names a sheet's columns. */
export interface Headings {
  sheet: Sheet;
  /** One, or several that are read together. On a sheet that goes on without headings, they are another sheet's. */
  rows: SheetRow[];
  /** The number of the first row that may hold data. */
  start: number;
  labels: string[];
  places: Places;
}

const isFigure = (cell: string): boolean => /^[-$(]*\d[-\d$,./() ]*$/.test(cell);
const filledIn = (row: SheetRow): number => row.cells.filter(isFilled).length;

/** A heading that is merged across stands over each of the headings below it. */
function partsOf(rows: SheetRow[]): string[][] {
  const parts = Array.from({ length: Math.max(...rows.map(({ cells }) => cells.length)) }, (): string[] => []);
  for (const row of rows.toReversed()) {
    row.cells.forEach((cell, first) => {
      if (cell === '') return;
      const label = labelOf(cell);
      for (let at = first; at <= (row.spans?.get(first) ?? first); at++) {
        const below = parts[at];
        if (below && below[0] !== label && (at === first || below.length > 0)) below.unshift(label);
      }
    });
  }
  return parts;
}

function headingsIn(sheet: Sheet, rows: SheetRow[], matcher: HeadingMatcher): Headings {
  const parts = partsOf(rows);
  const start = (rows.at(-1)?.number ?? 0) + 1;
  return { sheet, rows, start, labels: parts.map((each) => labelOf(each.join(' '))), places: matcher.placesOf(parts) };
}

/** A title has one cell, and data has figures. */
function couldBeOneHeading(rows: SheetRow[]): boolean {
  const [top] = rows;
  if (!top || rows.some(({ number, cells }, at) => number !== top.number + at || cells.some(isFigure))) return false;
  return filledIn(top) > 1 || top.spans !== undefined;
}

/** The lower half of merged headings, or notes such as "(9 digits)" under them. */
function completesHeadings(row: SheetRow, { start, places }: Headings): boolean {
  if (row.number !== start || row.cells.some(looksLikeSsn)) return false;
  const isMerged = [...places.values()].flat().some((at) => row.marks?.get(at) === 'merged');
  return isMerged || row.cells.every((cell) => cell === '' || /^\(.*\p{L}.*\)$/su.test(cell));
}

/** A column that two cells claim counts for half, so that a row above which tells them apart is read too. */
const scoreOf = ({ places }: Headings): number =>
  [...places.values()].reduce((sum, claims) => sum + (claims.length > 1 ? 0.5 : 1), 0);

export const byMostColumns = (a: Headings, b: Headings): number => scoreOf(b) - scoreOf(a);

/** Whether rows read together give a known heading that neither gives alone, as "Last" over "Name" does. */
function joinsWords({ rows: [top, below], labels }: Headings, matcher: HeadingMatcher): boolean {
  if (!top || !below || filledIn(top) < 2) return false;
  const isJoined = (label: string, at: number): boolean => label !== top.cells[at] && label !== below.cells[at];
  return labels.some((label, at) => isJoined(label, at) && matcher.isKnown(label));
}

/** A sheet's likeliest headings. One known word is too little: it may be a title. */
export function findHeadings(sheet: Sheet, matcher: HeadingMatcher): Headings | undefined {
  const candidates: Headings[] = [];
  for (let count = 1; count <= MOST_HEADING_ROWS; count++) {
    for (let top = 0; top + count <= sheet.opening.length; top++) {
      const rows = sheet.opening.slice(top, top + count);
      if (count === 1 || couldBeOneHeading(rows)) candidates.push(headingsIn(sheet, rows, matcher));
    }
  }
  const joins = (headings: Headings): number => Number(joinsWords(headings, matcher));
  const [best] = candidates.sort((a, b) => byMostColumns(a, b) || joins(b) - joins(a));
  if (!best || best.places.size < Math.min(2, Object.keys(matcher.columns).length)) return undefined;
  for (const row of sheet.opening) {
    if (!completesHeadings(row, best)) continue;
    best.rows.push(row);
    best.start++;
  }
  return best;
}

/** Where too few headings are known: the first of the widest rows that hold no figures, for the sender to map. */
export function guessHeadings(sheets: Sheet[], matcher: HeadingMatcher): Headings | undefined {
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const [widest] = visible
    .flatMap((sheet) => {
      const firstData = sheet.opening.findIndex((row) => row.cells.some(looksLikeSsn));
      const rows = sheet.opening.slice(0, firstData < 0 ? undefined : firstData);
      return rows.filter(({ cells }) => !cells.some(isFigure)).map((row) => ({ sheet, row }));
    })
    .sort((a, b) => filledIn(b.row) - filledIn(a.row));
  return widest && filledIn(widest.row) > 1 ? headingsIn(widest.sheet, [widest.row], matcher) : undefined;
}

export function missingFrom({ places }: Headings, columns: Columns): string[] {
  return Object.keys(columns).filter((name) => columns[name]?.needs && !places.has(name));
}

export function checkHeadings(headings: Headings, columns: Columns, fileName: string, where: string): void {
  const missing = missingFrom(headings, columns).map(
    (name) => `No column is headed ${name}. Add it, or rename its heading.`,
  );
  const doubled = [...headings.places]
    .filter(([, places]) => places.length > 1)
    .map(([name, places]) => `Columns ${places.map(columnLetter).join(' and ')} each mean ${name}. Keep one.`);
  const problems = [...missing, ...doubled].map((message): Problem => ({ where, message }));
  if (problems.length > 0) throw new Refusal('invalid', `The headings of ${fileName} cannot be used.`, problems);
}

export function readingsOf({ labels, places }: Headings): ColumnReading[] {
  const names = new Map([...places].flatMap(([name, claims]) => claims.map((at) => [at, name])));
  return labels
    .map((heading, at) => ({ letter: columnLetter(at), heading, understoodAs: names.get(at) ?? null }))
    .filter(({ heading }) => heading !== '');
}
