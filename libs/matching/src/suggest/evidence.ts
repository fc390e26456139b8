import { slipsBetween, type NameLikeness } from './likeness';
import type { Profile, Value } from './profile';
import { shareAnId, shareAnotherSsn, type Scale } from './scale';

const SSNS = ['are equal', 'are one slip apart', 'are two slips apart', 'are three slips apart'];
const NAMES: Record<NameLikeness, string> = {
  same: 'are the same',
  typo: 'differ by a typing slip',
  part: 'agree in part',
  similar: 'are similar',
  different: 'differ',
  missing: 'cannot be compared',
};
const RARE = 1 / 2000;

function ssnEvidence(payroll: Profile, carrier: Profile): string | false {
  // A carrier could narrow down from this an SSN that a pseudo SSN hides.
  if (payroll.entry.pseudoSsn !== 0 || carrier.entry.pseudoSsn !== 0) return false;
  const [a, b] = [payroll.features.digits, carrier.features.digits];
  if (a === '' || b === '') return 'The SSNs cannot be compared.';
  return `The SSNs ${SSNS[slipsBetween(a, b)] ?? 'differ'}.`;
}

function sameOrNot(plural: string, a: Value | null, b: Value | null): string | false {
  return a !== null && b !== null && `The ${plural} ${a === b ? 'are the same' : 'differ'}.`;
}

/** What speaks for and against a link, in sentences that give away no field's value. */
export function evidenceOf(payroll: Profile, carrier: Profile, scale: Scale): string[] {
  const [a, b] = [payroll.features, carrier.features];
  const { first, last, swapped } = scale.compareNames(a, b);
  const describe = (part: string, likeness: NameLikeness, name: Value | null): string =>
    `The ${part} names ${NAMES[likeness]}${likeness === 'same' && scale.shareOf(name!.count) < RARE ? ', and rare' : ''}.`;
  return [
    ssnEvidence(payroll, carrier),
    shareAnotherSsn(payroll, carrier) && 'An annuitant or pseudo SSN is on both records.',
    shareAnId(payroll, carrier) && 'A payroll or carrier id is on both records.',
    swapped && 'First and last name seem to be swapped, and are compared crosswise.',
    describe('last', last, a.last),
    describe('first', first, a.first),
    sameOrNot('middle initials', a.middleInitial, b.middleInitial),
    sameOrNot('payroll offices', a.office, b.office),
    sameOrNot('enrollment codes', a.code, b.code),
    sameOrNot('effective dates', a.effectiveDate, b.effectiveDate),
    (payroll.rejected || carrier.rejected) && 'The suggested record was rejected, so it could not be paired.',
  ].filter((sentence) => sentence !== false);
}
