import { slipsBetween, type NameLikeness } from './likeness';
import { NO_DIGITS, type Profile, type Value } from './profile';
import { shareAnId, shareAnotherSsn, type Weights } from './weights';

const SSNS = ['are equal', 'are one slip apart', 'are two slips apart', 'are three slips apart'];
const NAMES: Record<NameLikeness, string> = {
  same: 'are the same',
  typo: 'differ by a typing slip',
  nickname: 'can be forms of one name, such as a nickname',
  part: 'agree in part',
  similar: 'are similar',
  different: 'differ',
  missing: 'cannot be compared',
};
const RARE = 1 / 2000;

function ssnEvidence(payroll: Profile, carrier: Profile): string | false {
  // A carrier could narrow down from this an SSN that a pseudo SSN hides.
  if (payroll.pseudoSsn !== 0 || carrier.pseudoSsn !== 0) return false;
  const [a, b] = [payroll.digits, carrier.digits];
  if (a === NO_DIGITS || b === NO_DIGITS) return 'The SSNs cannot be compared.';
  return `The SSNs ${SSNS[slipsBetween(a, b)] ?? 'differ'}.`;
}

function sameOrNot(plural: string, a: Value | null, b: Value | null): string | false {
  return a !== null && b !== null && `The ${plural} ${a === b ? 'are the same' : 'differ'}.`;
}

/** What speaks for and against a link, in sentences that give away no field's value. */
export function evidenceOf(payroll: Profile, carrier: Profile, weights: Weights): string[] {
  const { first, last, swapped } = weights.compareNames(payroll, carrier);
  const describe = (part: string, likeness: NameLikeness, name: Value | null): string =>
    `The ${part} names ${NAMES[likeness]}${likeness === 'same' && weights.shareOf(name!.count) < RARE ? ', and rare' : ''}.`;
  return [
    ssnEvidence(payroll, carrier),
    shareAnotherSsn(payroll, carrier) && 'An annuitant or pseudo SSN is on both records.',
    shareAnId(payroll, carrier) && 'A payroll or carrier id is on both records.',
    swapped && 'First and last name seem to be swapped, and are compared crosswise.',
    describe('last', last, payroll.last),
    describe('first', first, payroll.first),
    sameOrNot('middle initials', payroll.middleInitial, carrier.middleInitial),
    sameOrNot('payroll offices', payroll.office, carrier.office),
    sameOrNot('enrollment codes', payroll.code, carrier.code),
    sameOrNot('effective dates', payroll.effectiveDate, carrier.effectiveDate),
    (payroll.rejected || carrier.rejected) && 'The suggested record was rejected, so it could not be paired.',
  ].filter((sentence) => sentence !== false);
}
