import { maskSsnsIn, Refusal } from '@cler/fehb';
import { columnLetter, type ColumnReading, type Columns } from './column';
import type { Sheet, SheetRow } from './sheet';

/** The row that names a sheet's columns. */
export interface Headings {
  sheet: Sheet;
  row: SheetRow;
  /** For each column that was found, the cells that claim it. */
  places: Map<string, number[]>;
}

const FILLER_WORDS = /\b(the|of|number|num|nbr|no)\b|['’]s\b/g;
const LONGEST_HEADING = 100;

/** "Enrollee's SSN No." and "enrollee_ssn" fold to the same text. */
function fold(heading: string): string {
  const words = heading.toLowerCase().replaceAll('_', ' ');
  return words.replace(FILLER_WORDS, '').replace(/[^\p{L}\d]/gu, '');
}

function placesIn(cells: string[], columns: Columns): Map<string, number[]> {
  const headings = cells.map((cell) => cell.slice(0, LONGEST_HEADING));
  const whole = headings.map(fold);
  const withoutAsides = headings.map((heading) => fold(heading.replace(/\(.*\)|\[.*\]/s, '')));
  const places = new Map<string, number[]>();

  for (const [folded, loosely] of [
    [whole, false],
    [withoutAsides, false],
    [withoutAsides, true],
  ] as const) {
    for (const [name, { spellings = [], looseSpellings = [] }] of Object.entries(columns)) {
      if (places.has(name)) continue;
      const wanted = (loosely ? looseSpellings : [name, ...spellings]).map(fold);
      const taken = [...places.values()].flat();
      const found = folded.flatMap((heading, at) => (wanted.includes(heading) && !taken.includes(at) ? [at] : []));
      if (found.length > 0) places.set(name, found);
    }
  }
  return places;
}

const byMostColumns = (a: Headings, b: Headings): number => b.places.size - a.places.size;

function missingFrom({ places }: Headings, columns: Columns): string[] {
  return Object.keys(columns).filter((name) => columns[name]?.needs && !places.has(name));
}

/** Each sheet's likeliest heading row, the best first. One known word is too little: it may be a title. */
export function candidateHeadings(sheets: Sheet[], columns: Columns): Headings[] {
  return sheets
    .flatMap((sheet) =>
      sheet.opening
        .map((row) => ({ sheet, row, places: placesIn(row.cells, columns) }))
        .sort(byMostColumns)
        .slice(0, 1),
    )
    .filter(({ places }) => places.size >= Math.min(2, Object.keys(columns).length))
    .sort(byMostColumns);
}

/** The one heading row that fits. Where a workbook offers two, taking either would drop the other's rows unseen. */
export function chooseHeadings(candidates: Headings[], columns: Columns, fileName: string): Headings {
  const complete = candidates.filter((headings) => missingFrom(headings, columns).length === 0);
  const withRows = complete.filter(({ sheet, row }) => sheet.opening.at(-1) !== row);
  const best = withRows[0] ?? complete[0] ?? candidates[0];
  if (!best) {
    const names = Object.keys(columns).join(', ');
    throw new Refusal('invalid', `${fileName} has no row of headings. Add one that names its columns: ${names}.`);
  }
  // A sheet with only a few of the headings, and no SSNs, is a summary or a cover.
  const rivals = withRows.filter(({ places }) => 2 * places.size > best.places.size || places.has('ssn'));
  if (rivals.length > 1) {
    const formats = maskSsnsIn(rivals.map(({ sheet }) => sheet.format).join(' and '));
    throw new Refusal('invalid', `${fileName} holds more than one such table: ${formats}. Keep one, or join them.`);
  }

  const missing = missingFrom(best, columns).map(
    (name) => `No column is headed ${name}. Add it, or rename its heading.`,
  );
  const doubled = [...best.places]
    .filter(([, places]) => places.length > 1)
    .map(([name, places]) => `Columns ${places.map(columnLetter).join(' and ')} each mean ${name}. Keep one.`);
  const problems = [...missing, ...doubled].map((message) => ({
    where: `${fileName}, row ${best.row.number}`,
    message,
  }));
  if (problems.length > 0) throw new Refusal('invalid', `The headings of ${fileName} cannot be used.`, problems);
  return best;
}

export function readingsOf({ row, places }: Headings): ColumnReading[] {
  const names = new Map([...places].map(([name, [at]]) => [at, name]));
  return row.cells
    .map((heading, at) => ({
      letter: columnLetter(at),
      heading: maskSsnsIn(heading).slice(0, LONGEST_HEADING),
      understoodAs: names.get(at) ?? null,
    }))
    .filter(({ heading }) => heading !== '');
}
