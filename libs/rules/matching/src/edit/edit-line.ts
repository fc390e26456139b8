import { BLANK_RECORD, layoutTableOf, type EnrollmentRecord, type Side } from '@cler/fehb';
import {
  DETAIL_LAYOUTS,
  endOf,
  fieldOf,
  layoutOf,
  LINE_MARKS,
  markOf,
  readDetail,
  TOO_LONG_MARKS,
} from '@cler/layouts';
import { editRecord, type Fault, type Sender } from './edits';
import { describeShift, shiftOf } from './shift';

export interface EditedLine {
  /** Blank where the line does not even start as a detail. */
  record: EnrollmentRecord;
  faults: Fault[];
  /** Set where the fields are not at their positions, which explains much else about the file. */
  misplaced: 'shifted' | 'other-layout' | null;
}

export const OTHER_SIDE: Record<Side, Side> = { payroll: 'carrier', carrier: 'payroll' };

function noDetail({ side }: Sender, message: string, field: Fault['field'] = null): Fault[] {
  return [{ code: side === 'payroll' ? 111 : 112, field, message, rejects: true }];
}

function isOtherLayout(line: string, { side, planYear, reference }: Sender): boolean {
  const code = fieldOf(DETAIL_LAYOUTS[OTHER_SIDE[side]], 'enrollmentCode');
  return reference.plan(planYear, line.slice(code.start - 1, endOf(code)).toUpperCase()) !== undefined;
}

function explainTooLong(faults: Fault[], record: EnrollmentRecord, marks: number): void {
  for (const fault of faults)
    if (fault.field && !record[fault.field] && marks & (TOO_LONG_MARKS[fault.field] ?? 0))
      fault.message += ' The value that was sent is too long for its field, so it counts as missing.';
}

/** Tier 1 on one canonical line with its marks. */
export function editLine(line: string, marks: number, sender: Sender): EditedLine {
  const { side, submitter, reference } = sender;
  const ownLayout = layoutTableOf(reference.submitter(side, submitter)?.layout);
  if (marks & LINE_MARKS.noDetail) {
    const mark = (ownLayout && markOf(ownLayout, 'detail')) ?? '';
    const faults = noDetail(sender, `The line is no detail record: it does not start with ${mark || 'D'}.`);
    return { record: BLANK_RECORD, faults, misplaced: null };
  }
  const record = readDetail(side, line);
  let faults = editRecord(record, sender);
  if (faults.length === 0 && marks === 0) return { record, faults, misplaced: null };

  explainTooLong(faults, record, marks);
  // Fields that were gathered from a submitter's own layout no longer lie as they were sent.
  const shift = ownLayout ? null : shiftOf(line, faults, sender);
  if (shift) {
    const field = shift.field.name as keyof EnrollmentRecord;
    return { record, faults: noDetail(sender, describeShift(shift), field), misplaced: 'shifted' };
  }
  const codeFault = faults.find(({ field }) => field === 'enrollmentCode');
  const otherLayout = codeFault !== undefined && !ownLayout && isOtherLayout(line, sender);
  const hint = otherLayout ? ` The line is in the ${OTHER_SIDE[side]} layout, not the ${side} one.` : '';
  if (codeFault) codeFault.message += hint;
  if (marks & LINE_MARKS.textPastEnd)
    faults = noDetail(sender, `The line has text past its end at position ${layoutOf(side, ownLayout).length}.${hint}`);
  return { record, faults, misplaced: otherLayout ? 'other-layout' : null };
}

export function isRejected(faults: Fault[]): boolean {
  return faults.some((fault) => fault.rejects);
}
