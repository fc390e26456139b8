import type { Sides } from '../pair/entry';
import { mix, type Profile } from './profile';

/** Up to this many pairs, all are weighed. */
const FEW_PAIRS = 250_000;
/** A key that more records share than this allows is too common to search by. A small pool can afford more. */
const mostSharing = (poolSize: number): number => Math.max(3, Math.floor(200_000 / poolSize));
const MOST_KEYS = 20;

function hashOf(text: string, from = 0, to = text.length): number {
  let hash = 0;
  for (let at = from; at < to; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/** Keys of which one person's two records very likely share one, whichever field or two went wrong. */
function keysOf({ entry, digits, first, last, office, code, effectiveDate, carrierId }: Profile, keys: number[]): void {
  keys.length = 0;
  const enrollment = mix(office?.id ?? 0, code?.id ?? 0);
  if (digits !== '') {
    const [a, b, c] = [hashOf(digits, 0, 3), hashOf(digits, 3, 6), hashOf(digits, 6, 9)];
    keys.push(hashOf(digits), mix(a, b + 1), mix(b, c + 2), mix(a, c + 3));
  }
  for (const id of [entry.annuitantSsn, entry.pseudoSsn, entry.payrollId, carrierId])
    if (id !== '') keys.push(hashOf(id));
  // No key tells a first name from a last name, so swapped names share them all.
  for (const name of [first, last]) {
    if (!name) continue;
    keys.push(mix(name.id, 4), mix(name.id, enrollment));
    if (effectiveDate) keys.push(mix(name.id, effectiveDate.id));
  }
  if (first && last) {
    const beginnings = hashOf(first.text, 0, 2) + hashOf(last.text, 0, 2);
    keys.push(mix(Math.min(first.id, last.id), Math.max(first.id, last.id)), mix(beginnings, enrollment));
  }
}

/** The carrier profiles under each key, as chains in typed arrays: a map of arrays would cost several times as much. */
class KeyIndex {
  private readonly keys: Int32Array;
  private readonly counts: Int32Array;
  private readonly heads: Int32Array;
  private readonly owners: number[] = [0];
  private readonly nexts: number[] = [0];

  constructor(size: number) {
    const slots = 2 ** Math.ceil(Math.log2(size * MOST_KEYS));
    [this.keys, this.counts, this.heads] = [new Int32Array(slots), new Int32Array(slots), new Int32Array(slots)];
  }

  add(key: number, owner: number): void {
    const slot = this.slotOf(key);
    this.keys[slot] = key;
    this.counts[slot]!++;
    this.nexts.push(this.heads[slot]!);
    this.heads[slot] = this.owners.push(owner) - 1;
  }

  forEachOwner(key: number, most: number, visit: (owner: number) => void): void {
    const slot = this.slotOf(key);
    if (this.counts[slot]! > most) return;
    for (let link = this.heads[slot]!; link !== 0; link = this.nexts[link]!) visit(this.owners[link]!);
  }

  private slotOf(key: number): number {
    const mask = this.keys.length - 1;
    let slot = mix(key, 0) & mask;
    while (this.counts[slot] !== 0 && this.keys[slot] !== key) slot = (slot + 1) & mask;
    return slot;
  }
}

/** Visits, once each, the pairs that are worth weighing, by their indexes in the pool. Their number is near linear. */
export function forEachCandidate(pool: Sides<Profile>, visit: (payroll: number, carrier: number) => void): void {
  const { payroll, carrier } = pool;
  if (payroll.length * carrier.length <= FEW_PAIRS) {
    for (let p = 0; p < payroll.length; p++) for (let c = 0; c < carrier.length; c++) visit(p, c);
    return;
  }
  const keys: number[] = [];
  const index = new KeyIndex(carrier.length);
  carrier.forEach((profile, c) => {
    keysOf(profile, keys);
    for (const key of keys) index.add(key, c);
  });
  const most = mostSharing(payroll.length);
  const lastVisitor = new Int32Array(carrier.length).fill(-1);
  payroll.forEach((profile, p) => {
    const visitOnce = (c: number): void => {
      if (lastVisitor[c] !== p) visit(p, c);
      lastVisitor[c] = p;
    };
    keysOf(profile, keys);
    for (const key of keys) index.forEachOwner(key, most, visitOnce);
  });
}
