import type { FieldPlace } from '@cler/fehb';

/**
 * `text` is left-aligned and may be cut to fit. `code` and `id` are left-aligned and upper case. `count` and `amount`
 * are zero-filled. An `id`, `ssn` or `date` of all zeros is blank.
 */
export type FieldKind = 'text' | 'code' | 'id' | 'ssn' | 'date' | 'count' | 'amount';

export interface Field<Name extends string = string> {
  name: Name;
  /** As it reads in the middle of a sentence. */
  label: string;
  kind: FieldKind;
  /** Counts characters from 1. */
  start: number;
  length: number;
  /** Only in a submitter's own layout. */
  format?: FieldPlace['format'];
}

export interface Layout<Name extends string = string> {
  length: number;
  /** In the order of their positions. */
  fields: readonly Field<Name>[];
}

export type FieldRow<Name extends string> = readonly [name: Name, label: string, length: number, kind: FieldKind];

/** Each field starts where the one before it ends. */
export function defineLayout<const Name extends string>(rows: readonly FieldRow<Name>[]): Layout<Name> {
  let length = 0;
  const fields = rows.map(([name, label, width, kind]) => {
    const field = { name, label, kind, start: length + 1, length: width };
    length += width;
    return field;
  });
  return { length, fields };
}

export function fieldOf<Name extends string>(layout: Layout<Name>, name: Name): Field<Name> {
  const field = layout.fields.find((candidate) => candidate.name === name);
  if (!field) throw new Error(`The layout has no field ${name}.`);
  return field;
}

export function endOf(field: Pick<Field, 'start' | 'length'>): number {
  return field.start + field.length - 1;
}

/** "1", "10–18" */
export function positionsOf(field: Pick<Field, 'start' | 'length'>): string {
  return field.length === 1 ? String(field.start) : `${field.start}–${endOf(field)}`;
}
