import type { EnrollmentRecord, RecordCode, Reference, Side } from '@cler/fehb';
import { namesAgree } from './names';
import type { ComparedFields } from './pair/entry';
import type { RuleName } from './pair/rules';
import { slipBetween } from './ssn-slips';

/**
 * A code with its reason in plain words. The office and the carrier both read it, so it gives no digit of an SSN and
 * nothing of any record but the two that are paired.
 */
export interface Explanation {
  code: RecordCode;
  text: string;
}

/** A record that takes part in tier 3. */
export interface ComparedRecord {
  side: Side;
  submitter: string;
  record: EnrollmentRecord;
  entry: ComparedFields;
}

/** What tier 3 needs to know of the whole quarter. */
export interface QuarterContext {
  planYear: number;
  reference: Reference;
  /** The ids of the submitters with a file in force. */
  submitted: Record<Side, Set<string>>;
}

/** How many records have a record's usable enrollee SSN. A side's count leaves out the rejected ones. */
export type SsnCounts = Record<Side | 'rejectedPayroll', number>;

const differ = (a: string, b: string): boolean => a !== '' && b !== '' && a !== b;

function enrolleeSsnDifference(payroll: EnrollmentRecord, carrier: EnrollmentRecord): string {
  // With its own copy in hand, a carrier could work out from the slip the SSN that a pseudo SSN hides.
  const slip = payroll.pseudoSsn === '' && carrier.pseudoSsn === '' ? slipBetween(payroll.ssn, carrier.ssn) : null;
  if (!slip) return 'The enrollee SSNs differ.';
  return slip.kind === 'swapped'
    ? `The carrier's SSN has digits ${slip.digit} and ${slip.digit + 1} swapped.`
    : `The carrier's SSN differs in digit ${slip.digit}.`;
}

function ssnDifferences(payroll: EnrollmentRecord, carrier: EnrollmentRecord, rule: RuleName): string {
  const found = [];
  if (rule === 'near-ssn' || (differ(payroll.ssn, carrier.ssn) && carrier.ssn !== payroll.pseudoSsn))
    found.push(enrolleeSsnDifference(payroll, carrier));
  if (differ(payroll.annuitantSsn, carrier.annuitantSsn)) found.push('The annuitant or survivor SSNs differ.');
  if (differ(payroll.pseudoSsn, carrier.pseudoSsn)) found.push('The pseudo SSNs differ.');
  if (rule === 'name') found.push('No SSN links the records: they were paired by name, office and enrollment code.');
  return found.join(' ');
}

function nameDifference(payroll: ComparedFields, carrier: ComparedFields): string {
  if (payroll.first === carrier.last && payroll.last === carrier.first) return 'The first and last names are swapped.';
  if (payroll.last === carrier.last)
    return carrier.first === '' ? 'The carrier has no first name.' : 'The first names differ.';
  return payroll.first === carrier.first ? 'The last names differ.' : 'The names differ.';
}

/** The codes that both records of a pair get. */
export function comparePair(
  payroll: ComparedRecord,
  carrier: ComparedRecord,
  rule: RuleName,
  context: QuarterContext,
): Explanation[] {
  const found: Explanation[] = [];
  const { office, code } = payroll.entry;
  if (carrier.entry.office !== office) {
    const named = context.reference.office(carrier.entry.office) ? carrier.entry.office : 'an unknown office';
    found.push({ code: 161, text: `Payroll office ${office} reports the enrollee, but the carrier names ${named}.` });
  }

  const owner = context.reference.plan(context.planYear, code) && context.reference.ownerOf(code);
  if (owner && owner.id !== carrier.submitter) {
    const text = `The premium is withheld for ${code}, a plan of carrier ${owner.id}, but ${carrier.submitter} covers the enrollee.`;
    found.push({ code: 162, text });
  } else if (code !== carrier.entry.code)
    found.push({
      code: 164,
      text: `The payroll office has enrollment code ${code}; the carrier has ${carrier.entry.code}.`,
    });

  const ssns = ssnDifferences(payroll.record, carrier.record, rule);
  if (ssns !== '') found.push({ code: 165, text: ssns });
  if (!namesAgree(payroll.entry, carrier.entry))
    found.push({ code: 201, text: nameDifference(payroll.entry, carrier.entry) });
  return found;
}

export function duplicateOf(side: Side, ssnCounts: SsnCounts): Explanation | null {
  if (ssnCounts[side] < 2) return null;
  return { code: side === 'payroll' ? 166 : 167, text: `More than one ${side} record has this enrollee SSN.` };
}

/**
 * The submitter on whose file an unpaired record should be, if it has none in force. A missing file must not look like
 * missing enrollees: a 160 can end in disenrollment.
 */
export function missingSubmitter(
  side: Side,
  entry: ComparedFields,
  { reference, submitted }: QuarterContext,
): string | null {
  const expected = side === 'carrier' ? reference.office(entry.office) : reference.ownerOf(entry.code);
  return expected && !submitted[side === 'carrier' ? 'payroll' : 'carrier'].has(expected.id) ? expected.id : null;
}

/** The 160 or 163 of an unpaired record. */
export function absenceOf(
  side: Side,
  entry: ComparedFields,
  ssnCounts: SsnCounts,
  context: QuarterContext,
): Explanation | null {
  if (missingSubmitter(side, entry, context) !== null) return null;
  if (side === 'carrier')
    return ssnCounts.payroll > 0
      ? null
      : { code: 160, text: 'The carrier covers the enrollee, but no payroll record was found.' };
  return ssnCounts.carrier > 0 ? null : { code: 163, text: 'A premium is withheld, but no carrier record was found.' };
}
