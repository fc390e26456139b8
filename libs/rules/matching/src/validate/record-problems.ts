import { formatCount, isError, type Side } from '@cler/fehb';
import { DETAIL_LAYOUTS, endOf, fieldOf } from '@cler/layouts';
import type { EditedLine } from '../edit/edit-line';
import type { RecordProblem } from './validation';

export type ProblemPlace = Pick<RecordProblem, 'line' | 'origin'>;

const MOST_PROBLEMS = 100;
const IDS_START = fieldOf(DETAIL_LAYOUTS.payroll, 'ssn').start - 1;
const IDS_END = endOf(fieldOf(DETAIL_LAYOUTS.payroll, 'carrierId'));

const hideDigits = (text: string): string => text.replace(/\d/g, '•');

/** Keeps every position. An SSN can stand anywhere on a line whose fields are not where they belong. */
function maskLine(side: Side, text: string, { faults, misplaced }: EditedLine): string {
  if (misplaced || faults.some(({ field }) => field === null || field === 'payrollOffice'))
    return hideDigits(text).trimEnd();
  const codeStart = fieldOf(DETAIL_LAYOUTS[side], 'enrollmentCode').start - 1;
  const useStart = fieldOf(DETAIL_LAYOUTS[side], 'use1').start - 1;
  return [
    text.slice(0, IDS_START),
    text.slice(IDS_START, IDS_END).replace(/\S/g, '•'),
    hideDigits(text.slice(IDS_END, codeStart)),
    text.slice(codeStart, useStart),
    hideDigits(text.slice(useStart)),
  ]
    .join('')
    .trimEnd();
}

export function problemsOf(side: Side, edited: EditedLine, text: string, place: ProblemPlace): RecordProblem[] {
  const maskedLine = maskLine(side, text, edited);
  return edited.faults.map(({ code, rejects, field: name, message }) => {
    if (!name) return { ...place, code, rejects, field: null, message, maskedLine };
    const { label, start, length } = fieldOf(DETAIL_LAYOUTS[side], name);
    return { ...place, code, rejects, field: { name, label, start, length }, message, maskedLine };
  });
}

/** "Line 88, enrollee SSN: The enrollee SSN has 8 digits. …" */
export function describeProblem({ line, origin, field, message }: RecordProblem): string {
  return `Line ${formatCount(line)}${origin ? ` (${origin})` : ''}${field ? `, ${field.label}` : ''}: ${message}`;
}

/** Keeps the first problems of a file, without letting warnings crowd out the errors that can reject it. */
export class FirstProblems {
  private readonly errors: RecordProblem[] = [];
  private readonly warnings: RecordProblem[] = [];

  constructor(private readonly side: Side) {}

  offer(edited: EditedLine, text: string, place: () => ProblemPlace): void {
    if (edited.faults.every(({ code }) => this.listFor(code).length >= MOST_PROBLEMS)) return;
    for (const problem of problemsOf(this.side, edited, text, place())) this.listFor(problem.code).push(problem);
  }

  list(): RecordProblem[] {
    return [...this.errors, ...this.warnings]
      .slice(0, MOST_PROBLEMS)
      .sort((a, b) => a.line - b.line || a.code - b.code);
  }

  private listFor(code: number): RecordProblem[] {
    return isError(code) ? this.errors : this.warnings;
  }
}
