import { formatCount, Refusal, type Problem } from '@cler/fehb';
import { rowName, textCell, visitTable, type RowOf } from '@cler/tables';

export const ANSWER_SHEET_LIMITS = { bytes: 16 * 2 ** 20, answers: 50_000, noteCharacters: 4000 };

// Cells are read as plain text, so that a bad one refuses its own row and not the sheet.
const COLUMNS = {
  discrepancy_id: { read: textCell, needs: 'heading', identifies: true, spellings: ['discrepancy'] },
  check: { read: textCell, needs: 'heading' },
  reason: { read: textCell, needs: 'heading' },
  action: { read: textCell, needs: 'heading' },
  note: { read: textCell, spellings: ['notes'] },
  other_office: { read: textCell },
} as const;

/** One row's answer. `place` names the row as the spreadsheet shows it. */
export interface SheetAnswer {
  place: string;
  id: number;
  check: string;
  reason: number;
  action: number;
  note: string;
  otherOffice: string;
}

export interface UnreadRow {
  place: string;
  id: number | null;
  problem: string;
}

export interface AnswerSheet {
  /** Those on which anything is filled in. */
  rows: (SheetAnswer | UnreadRow)[];
  blankRows: number;
  notices: Problem[];
}

export async function readAnswerSheet(bytes: Buffer, name: string): Promise<AnswerSheet> {
  const rows: AnswerSheet['rows'] = [];
  let blankRows = 0;
  const { notices } = await visitTable(bytes, name, COLUMNS, (row) => {
    if (!row.reason && !row.action && !row.note && !row.other_office) blankRows++;
    else if (rows.push(answerOn(row)) > ANSWER_SHEET_LIMITS.answers) {
      const most = formatCount(ANSWER_SHEET_LIMITS.answers);
      throw new Refusal('too-large', `A sheet may hold at most ${most} answers. Send them in several sheets.`);
    }
  });
  return { rows: withoutRepeats(rows), blankRows, notices };
}

function answerOn(row: RowOf<typeof COLUMNS>): SheetAnswer | UnreadRow {
  const place = rowName(row);
  const [id, reason, action] = [numberIn(row.discrepancy_id), codeIn(row.reason), codeIn(row.action)];
  const unread = (problem: string): UnreadRow => ({ place, id, problem });
  if (!id) return unread('It has no discrepancy number. Copy the row again from a downloaded sheet.');
  if (!reason) return unread('Give the reason as its code of three digits, such as 501.');
  if (!action) return unread('Give the action as its code of three digits, such as 601.');
  if (row.note.length > ANSWER_SHEET_LIMITS.noteCharacters)
    return unread(`Use at most ${formatCount(ANSWER_SHEET_LIMITS.noteCharacters)} characters in the note.`);
  // A spreadsheet drops the leading zeros of an office's id.
  const otherOffice = /^\d+$/.test(row.other_office) ? row.other_office.padStart(8, '0') : row.other_office;
  if (!/^[A-Z\d]{0,8}$/i.test(otherOffice)) return unread('Give the other office by its id of eight characters.');
  const { check, note } = row;
  return { place, id, reason, action, note, check: check.toUpperCase(), otherOffice: otherOffice.toUpperCase() };
}

/** Eight digits at most, so that an SSN in the wrong column is never repeated back. */
function numberIn(text: string): number | null {
  const digits = text.replace(/[.,]0{1,2}$/, '').replace(/[,. ]/g, '');
  return /^\d{1,8}$/.test(digits) ? Number(digits) : null;
}

/** The code may be followed by its title, as reports show it. */
function codeIn(text: string): number | null {
  const code = /^(\d{3})(?:[.,]0+)?(?:$|[\s:–-]+\p{L})/u.exec(text)?.[1];
  return code ? Number(code) : null;
}

/** Nothing tells which of two answers to one discrepancy is meant. */
function withoutRepeats(rows: AnswerSheet['rows']): AnswerSheet['rows'] {
  const counts = new Map<number | null, number>();
  for (const { id } of rows) counts.set(id, (counts.get(id) ?? 0) + 1);
  const problem = 'This discrepancy is answered on more than one row. Keep one of them.';
  return rows.map((row) => (row.id && counts.get(row.id) !== 1 ? { place: row.place, id: row.id, problem } : row));
}
