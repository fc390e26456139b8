import { DIGITS, SPACES, type Format } from './formats';

export const FILLER = 'FILLER';

/** M is mandatory, and O optional. */
export type Need = 'M' | 'O';
export type FieldRow = readonly [name: string, start: number, end: number, need: Need, format: Format];

export interface FesiField {
  name: string;
  start: number;
  length: number;
  need: Need;
  format: Format;
}

/** A record's fields by name, without their trailing spaces. */
export type Values = (name: string) => string;

/** A rule between fields. It gives the field at fault and the problem, for each that it finds. */
export type Rule = (value: Values) => (readonly [field: string, problem: string])[];

export interface FesiLayout {
  type: string;
  title: string;
  length: number;
  /** In the order of their positions, fillers among them. */
  fields: FesiField[];
  rules: Rule[];
}

export function defineDocument(type: string, title: string, rows: FieldRow[], rules: Rule[] = []): FesiLayout {
  const fields = rows.map(([name, start, end, need, format]) => ({
    name,
    start,
    length: end - start + 1,
    need,
    format,
  }));
  return { type, title, length: rows.at(-1)?.[2] ?? 0, fields, rules };
}

export const filler = (start: number, end: number): FieldRow => [FILLER, start, end, 'O', SPACES];

/** The specification gives a date as four fields: month, day, century and year. */
export function date(name: string, start: number, need: Need, order = 'MO DA CN YR'): FieldRow[] {
  return order.split(' ').map((part, at) => [`${name}-${part}`, start + 2 * at, start + 2 * at + 1, need, DIGITS]);
}
