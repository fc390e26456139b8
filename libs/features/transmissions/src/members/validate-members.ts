import { readFamilyTable, type FamilyTable, type MemberBlock } from '@cler/eligibility';
import { fileCode, firstDayOf, formatDay, Refusal, type Reference, type RejectionKind } from '@cler/fehb';
import type { SubmittedFile } from '@cler/formats';
import type { ReceiptContext } from '@cler/matching';
import type { FileReport } from '../processing/file-report';
import { rejectedUnread, type ValidationResult } from '../processing/validation-result';
import type { Transmission } from '../transmission.entity';

type Heading = Pick<Transmission, 'side' | 'submitterId' | 'quarter' | 'processingCode'>;

const DETECTED = 'A table of family members';

const cause = (kind: RejectionKind, message: string): FileReport['causes'][number] => ({
  code: fileCode(kind, 'carrier'),
  line: null,
  message,
});

/** A table with any bad row is rejected whole: a member who was left out could hide another's error. */
export async function validateMembers(
  heading: Heading,
  file: SubmittedFile,
  reference: Reference,
  receipt: ReceiptContext,
): Promise<{ result: ValidationResult; blocks: MemberBlock[] }> {
  const causes = faultsOf(heading, reference, receipt);
  if (causes.length > 0) return { result: rejectedUnread(DETECTED, causes), blocks: [] };
  try {
    const table = await readFamilyTable(file, reference);
    return { result: resultOf(table), blocks: table.carriers[0]?.members.blocks ?? [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const messages = [error.message, ...error.problems.map(({ where, message }) => `${where}: ${message}`)];
    return {
      result: rejectedUnread(
        DETECTED,
        messages.map((message) => cause('header', message)),
      ),
      blocks: [],
    };
  }
}

function faultsOf(
  { side, submitterId, quarter, processingCode }: Heading,
  reference: Reference,
  { receivedOn, cutOff, hasAcceptedFile }: ReceiptContext,
): FileReport['causes'] {
  if (side !== 'carrier' || !reference.carrier(submitterId ?? '')?.active)
    return [cause('submitter', 'Family members come from one active carrier at a time. Say whose file this is.')];
  if (receivedOn && cutOff && receivedOn > cutOff) {
    const when = `The file arrived on ${formatDay(receivedOn)}, after the cut-off of ${quarter} on ${formatDay(cutOff)}.`;
    return [cause('late', `${when} Check the quarter, or ask an administrator to move the cut-off.`)];
  }
  if (receivedOn && receivedOn < firstDayOf(quarter)) {
    const when = `${quarter} does not begin until ${formatDay(firstDayOf(quarter))}.`;
    return [cause('quarter', `${when} Correct the quarter, or send the file then.`)];
  }
  if (hasAcceptedFile && processingCode === 'I') {
    const remedy = 'Send this one as a replacement, or as an additional file.';
    return [cause('quarter', `A table of family members has been accepted for ${quarter}. ${remedy}`)];
  }
  return [];
}

function resultOf({ carriers, format, columns, notices }: FamilyTable): ValidationResult {
  return {
    detected: `${DETECTED}: ${format}`,
    counts: { details: carriers[0]?.members.count ?? 0, inError: 0, rejected: 0, warnings: 0 },
    total: 0,
    interchanges: 0,
    report: { causes: [], problems: [], roster: { format, columns, notices, preview: [] } },
  };
}
