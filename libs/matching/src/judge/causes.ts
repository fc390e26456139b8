import { fileCode, formatCount, type FileCause, type Side } from '@cler/fehb';
import type { Cause } from './validation';

/** A cause before it has its side's code. `text` follows "Line 5: " where there is a line. */
export interface Objection {
  cause: FileCause;
  line: number | null;
  text: string;
}

export function causesOf(objections: (Objection | false)[], side: Side | null): Cause[] {
  return objections
    .filter((objection) => objection !== false)
    .map(({ cause, line, text }) => ({
      cause,
      code: fileCode(cause, side),
      line,
      message: line === null ? text : `Line ${formatCount(line)}: ${text}`,
    }));
}

/** A rejected file's codes: ascending, each once. */
export function codesOfCauses(causes: Cause[]): number[] {
  return [...new Set(causes.map(({ code }) => code))].sort((a, b) => a - b);
}
