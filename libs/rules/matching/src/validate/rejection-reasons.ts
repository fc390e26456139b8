import { fileCode, formatCount, type RejectionKind, type Side } from '@cler/fehb';
import type { RejectionReason } from './validation';

/** A rejection reason before it has its side's code. `text` follows "Line 5: " where there is a line. */
export interface FileProblem {
  cause: RejectionKind;
  line: number | null;
  text: string;
}

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function rejectionReasonsOf(fileProblems: (FileProblem | false)[], side: Side | null): RejectionReason[] {
  return fileProblems
    .filter((problem) => problem !== false)
    .map(({ cause, line, text }) => ({
      cause,
      code: fileCode(cause, side),
      line: line === 0 ? null : line,
      message: line ? `Line ${formatCount(line)}: ${text}` : line === 0 ? capitalized(text) : text,
    }));
}

/** A rejected file's codes: ascending, each once. */
export function codesOfReasons(reasons: RejectionReason[]): number[] {
  return [...new Set(reasons.map(({ code }) => code))].sort((a, b) => a - b);
}
