import { KeyIndex } from '../columns/key-index';
import { hashOf, mix } from '../hashing';
import type { Rows } from '../pair/entry';
import { digitsOf } from '../ssn-slips';
import { NO_DIGITS, type Profile, type ProfileAt } from './profile';

/** Up to this many pairs, all are weighed. */
const FEW_PAIRS = 1_000_000;
/** A key that more records share than this allows is too common to search by. A small pool can afford more. */
const mostSharing = (poolSize: number): number => Math.max(3, Math.floor(200_000 / poolSize));

/** Keys of which one person's two records very likely share one, whichever field or two went wrong. */
function keysOf(profile: Profile): number[] {
  const { digits, first, last, office, code, effectiveDate } = profile;
  const keys = [];
  const enrollment = mix(office?.id ?? 0, code?.id ?? 0);
  if (digits !== NO_DIGITS) {
    const text = digitsOf(digits);
    const [a, b, c] = [hashOf(text, 0, 3), hashOf(text, 3, 6), hashOf(text, 6, 9)];
    keys.push(digits, mix(a, b + 1), mix(b, c + 2), mix(a, c + 3));
  }
  for (const id of [profile.annuitantSsn, profile.pseudoSsn, profile.payrollId, profile.carrierId])
    if (id !== 0) keys.push(id);
  // No key tells a first name from a last name, so swapped names share them all.
  for (const name of [first, last]) {
    if (!name) continue;
    keys.push(mix(name.id, 4), mix(name.id, enrollment));
    if (effectiveDate) keys.push(mix(name.id, effectiveDate.id));
  }
  if (first && last) {
    const beginnings = hashOf(first.text, 0, 2) + hashOf(last.text, 0, 2);
    const endings = hashOf(first.text, first.text.length - 2) + hashOf(last.text, last.text.length - 2);
    keys.push(mix(endings + 1, enrollment));
    keys.push(mix(Math.min(first.id, last.id), Math.max(first.id, last.id)), mix(beginnings, enrollment));
    // A nickname is searched for as the names that it can stand for.
    for (const row of first.forms?.rows ?? []) keys.push(mix(last.id, ~row));
  }
  return keys;
}

/** Visits, once each, the pairs that are worth weighing, by their indexes in the pool. Their number is near linear. */
export function forEachCandidate(
  { payroll, carrier }: Rows,
  profileAt: ProfileAt,
  visit: (payroll: number, carrier: number, ofPayroll: Profile, ofCarrier: Profile) => void,
): void {
  if (payroll.length === 0) return;
  if (payroll.length * carrier.length <= FEW_PAIRS) {
    const ofCarriers = Array.from(carrier, profileAt);
    payroll.forEach((row, p) => {
      const profile = profileAt(row);
      ofCarriers.forEach((other, c) => visit(p, c, profile, other));
    });
    return;
  }
  const index = new KeyIndex((add) =>
    carrier.forEach((row, c) => {
      for (const key of keysOf(profileAt(row))) add(key, c);
    }),
  );
  const most = mostSharing(payroll.length);
  const lastVisitor = new Int32Array(carrier.length).fill(-1);
  payroll.forEach((row, p) => {
    const profile = profileAt(row);
    const visitOnce = (c: number): void => {
      if (lastVisitor[c] !== p) visit(p, c, profile, profileAt(carrier[c]!));
      lastVisitor[c] = p;
    };
    index.forEachRow(keysOf(profile), most, visitOnce);
  });
}
