import type { FieldPlace, LayoutTable, Side } from '@cler/fehb';
import { DETAIL_LAYOUTS, type DetailFieldName } from './enrollment-layouts';
import { fieldOf, type Layout } from './layout';

export type RecordKind = 'header' | 'footer' | 'detail';

const STANDARD_MARKS: Record<RecordKind, string> = { header: 'H', footer: 'F', detail: 'D' };

/** The text that starts a kind of record, in upper case. */
export function markOf(table: LayoutTable, kind: RecordKind): string {
  return ((kind === 'detail' ? table : table[kind])?.begins ?? STANDARD_MARKS[kind]).toUpperCase();
}

export function isPacked({ format }: FieldPlace): boolean {
  return format === 'packed';
}

/** Whether the layout only moves the details' fields, within a file that is otherwise standard. */
export function movesOnlyFields(table: LayoutTable): boolean {
  const hasStandardControls = table.header === undefined && table.footer === undefined;
  return (
    hasStandardControls &&
    markOf(table, 'detail') === STANDARD_MARKS.detail &&
    !Object.values(table.fields).some(isPacked)
  );
}

/** The detail layout that a submitter sends: its own, or else the standard one. */
export function layoutOf(side: Side, table: LayoutTable | null): Layout<DetailFieldName> {
  const standard = DETAIL_LAYOUTS[side];
  if (!table) return standard;
  const placed = standard.fields.flatMap((field) => {
    const place = table.fields[field.name];
    return place ? { ...field, ...place } : [];
  });
  const recordType = markOf(table, 'detail') === STANDARD_MARKS.detail ? [fieldOf(standard, 'recordType')] : [];
  return { length: table.length, fields: [...recordType, ...placed].sort((a, b) => a.start - b.start) };
}
