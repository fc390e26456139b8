/** A field's positions as they are typed, from 1 and including both ends. */
export interface Place {
  from: string;
  to: string;
  format: string;
}

export interface RecordDraft {
  /** A header or a footer may also be CLER's, or absent. */
  origin: 'own' | 'standard' | 'none';
  begins: string;
  places: Record<string, Place>;
}

/** A fixed-width layout while it is being typed. */
export interface LayoutDraft {
  length: string;
  header: RecordDraft;
  detail: RecordDraft;
  footer: RecordDraft;
}

export type RecordType = 'header' | 'detail' | 'footer';

interface StoredRecord {
  begins?: string;
  fields: Record<string, { start: number; length: number; format?: string }>;
}

export interface StoredLayout extends StoredRecord {
  length: number;
  header?: StoredRecord | null;
  footer?: StoredRecord | null;
}

export const NO_PLACE: Place = { from: '', to: '', format: '' };
const STANDARD_MARKS: Record<RecordType, string> = { header: 'H', detail: 'D', footer: 'F' };
const STANDARD_CONTROL_RECORD = /^[HF][PC].{8}\d{13}/i;

/** Null until both ends are given. */
export function spanOf({ from, to }: Place): { start: number; length: number } | null {
  const [start, end] = [Number(from), Number(to)];
  return /^\d+$/.test(from) && /^\d+$/.test(to) && start >= 1 && end >= start
    ? { start, length: end - start + 1 }
    : null;
}

export function textAt(line: string, place: Place): string {
  const span = spanOf(place);
  return span
    ? Array.from(line)
        .slice(span.start - 1, span.start - 1 + span.length)
        .join('')
    : '';
}

const FORMAT_SIGNS: [format: string, sign: RegExp][] = [
  ['dollars', /\.\d\d\D*$/],
  ['YYYY-MM-DD', /^\d{4}-\d\d-\d\d$/],
  ['MM/DD/YYYY', /^\d\d\/\d\d\/\d{4}$/],
  ['YYYYMMDD', /^(19|20)\d\d[01]\d[0-3]\d$/],
  ['MMDDYYYY', /^[01]\d[0-3]\d(19|20)\d\d$/],
  ['YYYYDDD', /^(19|20)\d\d[0-3]\d\d$/],
];

/** The format that a date or an amount plainly has, or ''. */
export function likelyFormatOf(text: string): string {
  return FORMAT_SIGNS.find(([, sign]) => sign.test(text))?.[0] ?? '';
}

export function draftOf(layout: StoredLayout): LayoutDraft {
  const recordOf = (stored: StoredRecord | null | undefined, type: RecordType): RecordDraft => ({
    origin: stored ? 'own' : stored === null ? 'none' : 'standard',
    begins: stored?.begins ?? STANDARD_MARKS[type],
    places: Object.fromEntries(
      Object.entries(stored?.fields ?? {}).map(([name, { start, length, format = '' }]) => [
        name,
        { from: String(start), to: String(start + length - 1), format },
      ]),
    ),
  });
  return {
    length: String(layout.length),
    header: recordOf(layout.header, 'header'),
    detail: recordOf(layout, 'detail'),
    footer: recordOf(layout.footer, 'footer'),
  };
}

export function layoutOf({ length, header, detail, footer }: LayoutDraft): StoredLayout {
  const stored = ({ begins, places }: RecordDraft): StoredRecord => ({
    begins,
    fields: Object.fromEntries(
      Object.entries(places).flatMap(([name, place]) => {
        const span = spanOf(place);
        return span ? [[name, { ...span, format: place.format || undefined }]] : [];
      }),
    ),
  });
  const control = (record: RecordDraft): StoredRecord | null | undefined =>
    ({ own: stored(record), none: null, standard: undefined })[record.origin];
  return { length: Number(length), ...stored(detail), header: control(header), footer: control(footer) };
}

/** A start for the person to correct: a first or last line that begins with letters of its own is a header or footer. */
export function guessDraft(lines: string[], lastLine: string): LayoutDraft {
  const middle = lines.slice(1).filter((line) => line !== lastLine);
  const shapeOf = (line: string): string => line.slice(0, 3).replace(/\d/g, '9').replace(/\p{L}/gu, 'A');
  const detailMark = middle.length > 0 && middle.every((line) => /^D[\d ]/.test(line)) ? 'D' : '';
  const control = (line: string): RecordDraft => {
    const begins = /^[A-Za-z]{1,7}(?![A-Za-z])/.exec(line)?.[0] ?? '';
    const isApart = detailMark ? !line.startsWith(detailMark) : !middle.some((one) => shapeOf(one) === shapeOf(line));
    const origin = STANDARD_CONTROL_RECORD.test(line) ? 'standard' : begins && isApart ? 'own' : 'none';
    return { origin, begins: origin === 'own' ? begins : '', places: {} };
  };
  return {
    length: String(Math.max(...[...lines, lastLine].map((line) => Array.from(line).length))),
    header: control(lines[0] ?? ''),
    detail: { origin: 'own', begins: detailMark, places: {} },
    footer: control(lastLine),
  };
}
