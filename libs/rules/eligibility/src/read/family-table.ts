import { Refusal, type Problem, type Reference } from '@cler/fehb';
import type { SubmittedFile } from '@cler/formats';
import { ROSTER_LIMITS, TableReader, textCell, type ColumnReading } from '@cler/tables';
import { MemberListWriter, type MemberList } from '../stored/member-list';
import { FAMILY_COLUMNS } from './family-columns';
import { readRelationship } from './relationships';

export interface FamilyTable {
  carriers: { carrier: string; members: MemberList }[];
  /** How the file was split, as in `sheet "Members"`. */
  format: string;
  columns: ColumnReading[];
  /** What was repaired, assumed or left out. */
  notices: Problem[];
}

const OPTIONS = { limits: ROSTER_LIMITS, joinsSheets: true };
const LONGEST_PAYROLL_ID = 15;
/** A table spells its relationships in a few ways. */
const MOST_SPELLINGS_KEPT = 1000;

/** Where the sender is known, the table need not name it, and may name no other. Throws a `Refusal` for any bad row. */
export async function readFamilyTable(
  { source, name, known }: SubmittedFile,
  reference: Reference,
): Promise<FamilyTable> {
  const sender = known?.from;
  const carrier = { ...FAMILY_COLUMNS.carrier, needs: sender ? undefined : FAMILY_COLUMNS.carrier.needs };
  const reader = new TableReader(source, name, { ...FAMILY_COLUMNS, carrier }, OPTIONS);
  const writers = new Map<string, MemberListWriter>();
  const spellings = new Map<string, ReturnType<typeof readRelationship>>();
  const relationshipOf = (text: string): ReturnType<typeof readRelationship> => {
    if (spellings.size > MOST_SPELLINGS_KEPT) spellings.clear();
    if (!spellings.has(text)) spellings.set(text, readRelationship(text));
    return spellings.get(text) ?? null;
  };
  const batches = reader.visit((row, refuse, notice) => {
    const id = row.carrier || (sender ?? '');
    if (sender && id !== sender) {
      refuse('carrier', `This is not ${sender}. Send only your own members.`);
      return;
    }
    if (!reference.carrier(id)) {
      refuse('carrier', "No carrier has this id. Write the id that OPM's list of carriers gives.");
      return;
    }
    if (row.payroll_id.length > LONGEST_PAYROLL_ID) {
      refuse('payroll_id', `It is over ${LONGEST_PAYROLL_ID} characters. Write it as in the enrollment file.`);
      return;
    }
    const related = relationshipOf(row.relationship);
    if (!related) {
      notice('relationship', 'Left out: this is the enrollee, not a family member.');
      return;
    }
    if (!row.enrollee_ssn && !row.payroll_id)
      notice(
        'enrollee_ssn',
        "The row names no enrollee, so its member gets code 187. Give the enrollee's SSN or payroll id.",
      );
    if (!writers.has(id)) writers.set(id, new MemberListWriter());
    writers.get(id)!.add({
      line: row.row,
      sheet: row.sheet,
      enrolleeSsn: row.enrollee_ssn,
      payrollId: row.payroll_id,
      relationship: related.relationship,
      relationshipAsSent: related.relationshipAsSent,
      firstName: row.first_name,
      lastName: row.last_name,
      ssn: row.ssn,
      birthDate: row.birth_date,
      disabled: row.disabled || /disabled|handicapped/i.test(row.relationship),
      coverageEnd: row.coverage_end,
    });
  });
  while (!(await batches.next()).done);
  const { format, columns, notices } = reader.report;
  const carriers = [...writers.keys()].sort().map((id) => ({ carrier: id, members: writers.get(id)!.finish() }));
  return { carriers, format, columns, notices };
}

const TELLING_COLUMNS = {
  ...FAMILY_COLUMNS,
  enrollment_code: {
    read: textCell,
    spellings: [
      'enrolment code',
      'enroll code',
      'enr code',
      'fehb code',
      'fehb enrollment code',
      'plan code',
      'plan',
      'code',
    ],
  },
};

/**
 * Tells a table of members from a roster by its column of relationships. A roster may have one too, so beside an
 * enrollment code the first rows must all be relatives.
 */
export async function isFamilyTable({ source, name }: SubmittedFile): Promise<boolean> {
  const reader = new TableReader(source, name, TELLING_COLUMNS, OPTIONS);
  const batches = reader.visit(() => undefined);
  try {
    await batches.next();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  } finally {
    await batches.return(undefined);
  }
  const { present, columns } = reader.report;
  if (!present.includes('relationship')) return false;
  const at = columns.findIndex(({ understoodAs }) => understoodAs === 'relationship');
  const related = reader.firstRows.map((cells) => readRelationship(cells[at] ?? ''));
  return (
    !present.includes('enrollment_code') || (!related.includes(null) && related.some((each) => each?.relationship))
  );
}
