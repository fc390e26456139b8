import { fileCode, formatCount, type FileCause, type Side } from '@cler/fehb';
import type { Cause } from './validation';

/** A cause before it has its side's code. `text` follows "Line 5: " where there is a line. */
export interface Objection {
  cause: FileCause;
  line: number | null;
  text: string;
}

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function causesOf(objections: (Objection | false)[], side: Side | null): Cause[] {
  return objections
    .filter((objection) => objection !== false)
    .map(({ cause, line, text }) => ({
      cause,
      code: fileCode(cause, side),
      line: line === 0 ? null : line,
      message: line ? `Line ${formatCount(line)}: ${text}` : line === 0 ? capitalized(text) : text,
    }));
}

/** A rejected file's codes: ascending, each once. */
export function codesOfCauses(causes: Cause[]): number[] {
  return [...new Set(causes.map(({ code }) => code))].sort((a, b) => a - b);
}
