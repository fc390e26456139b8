import { countOf, type EnrollmentRecord } from '@cler/fehb';
import {
  DETAIL_LAYOUTS,
  endOf,
  fieldOf,
  isWellFormed,
  readDetail,
  type DetailFieldName,
  type Field,
} from '@cler/layouts';
import { editRecord, type Fault, type Sender } from './edits';

/** A line whose fields all stand a little off from some point on. */
export interface Shift {
  /** Positive where they stand too far right. */
  by: number;
  /** The first field that is visibly out of place. */
  field: Field<DetailFieldName>;
}

const SHIFTS = [1, -1, 2, -2, 3, -3];
/** The fields whose content can be checked, and so show a shift. */
const CHECKABLE: (keyof EnrollmentRecord)[] = ['enrollmentCode', 'effectiveDate', 'amount', 'agency', 'poi'];

const textAt = (line: string, { start, length }: Field, by: number): string =>
  line.slice(start - 1 + by, start - 1 + by + length).padEnd(length);
const fits = (line: string, field: Field, by: number): boolean => isWellFormed(field.kind, textAt(line, field, by));
const ofCheckableFields = (faults: Fault[]): Fault[] =>
  faults.filter(({ field }) => field !== null && CHECKABLE.includes(field));

/** Whether the line passes every edit of its checkable fields once the fields from `first` on are moved back. */
function passesWhenMovedBack(line: string, sender: Sender, first: Field, by: number): boolean {
  const moved = DETAIL_LAYOUTS[sender.side].fields.filter(
    ({ name, start }) => start >= first.start && name !== 'recordType' && CHECKABLE.includes(name),
  );
  if (textAt(line, first, by).trim() === '' || !moved.every((field) => fits(line, field, by))) return false;
  const mended = line.slice(0, first.start - 1) + line.slice(first.start - 1 + by);
  return ofCheckableFields(editRecord(readDetail(sender.side, mended), sender)).length === 0;
}

/** The first field that is ill-formed where it should be, or has slid into the filling of the one before. */
function firstDisplaced(line: string, sender: Sender, checkable: Field<DetailFieldName>, by: number): Shift['field'] {
  const displaced = (field: Field): boolean => {
    if (textAt(line, field, by).trim() === '') return false;
    if (!fits(line, field, 0)) return true;
    return by < 0 && line[field.start - 1 + by] !== ' ' && line[field.start - 2 + by] === ' ';
  };
  return (
    DETAIL_LAYOUTS[sender.side].fields.slice(1).find((field) => endOf(field) < checkable.start && displaced(field)) ??
    checkable
  );
}

/**
 * A line counts as shifted only on proof: as it stands it fails an edit, and one small move gives it a valid enrollment
 * code and all that follows. A shift that begins after the code needs two failed edits, as one can be a plain mistake.
 */
export function shiftOf(line: string, faults: Fault[], sender: Sender): Shift | null {
  const failed = ofCheckableFields(faults);
  const codeFailed = failed[0]?.field === 'enrollmentCode';
  if (!codeFailed && failed.length < 2) return null;
  const layout = DETAIL_LAYOUTS[sender.side];
  for (const name of codeFailed ? (['enrollmentCode'] as const) : (['enrollmentCode', 'amount'] as const)) {
    const checkable = fieldOf(layout, name);
    const by = SHIFTS.find((shift) => passesWhenMovedBack(line, sender, checkable, shift));
    if (by !== undefined) return { by, field: firstDisplaced(line, sender, checkable, by) };
  }
  return null;
}

export function describeShift({ by, field }: Shift): string {
  const size = countOf(Math.abs(by), 'character');
  const remedy = by > 0 ? 'Remove what is stray' : 'Add what is missing';
  return `The line is shifted ${size} to the ${by > 0 ? 'right' : 'left'}, first seen at position ${field.start} (${field.label}). ${remedy} in that field or before it.`;
}
