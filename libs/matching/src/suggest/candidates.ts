import { hashOf, mix } from '../hashing';
import type { Sides } from '../pair/entry';
import type { Profile } from './profile';

/** Up to this many pairs, all are weighed. */
const FEW_PAIRS = 1_000_000;
/** A key that more records share than this allows is too common to search by. A small pool can afford more. */
const mostSharing = (poolSize: number): number => Math.max(3, Math.floor(200_000 / poolSize));
const MOST_KEYS = 17;

/** Keys of which one person's two records very likely share one, whichever field or two went wrong. */
function keysOf({ entry, features }: Profile, keys: number[]): void {
  const { digits, first, last, office, code, effectiveDate, carrierId } = features;
  keys.length = 0;
  const enrollment = mix(office?.id ?? 0, code?.id ?? 0);
  if (digits !== '') {
    const [a, b, c] = [hashOf(digits, 0, 3), hashOf(digits, 3, 6), hashOf(digits, 6, 9)];
    keys.push(Number(digits) | 0, mix(a, b + 1), mix(b, c + 2), mix(a, c + 3));
  }
  if (entry.annuitantSsn !== 0) keys.push(entry.annuitantSsn);
  if (entry.pseudoSsn !== 0) keys.push(entry.pseudoSsn);
  if (entry.payrollId !== '') keys.push(hashOf(entry.payrollId));
  if (carrierId !== '') keys.push(hashOf(carrierId));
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
  }
}

/** The carrier profiles under each key, as chains in typed arrays: a map of arrays would cost several times as much. */
class KeyIndex {
  /** For each slot: its key, how many share it, and the newest link. */
  private readonly slots: Int32Array;
  /** For each link: its owner, and the link before it. None starts at 0. */
  private readonly links: Int32Array;
  private lastLink = 0;
  private readonly mask: number;

  constructor(size: number) {
    this.mask = 2 ** Math.ceil(Math.log2((size + 1) * MOST_KEYS)) - 1;
    this.slots = new Int32Array(3 * (this.mask + 1));
    this.links = new Int32Array(2 * (size * MOST_KEYS + 1));
  }

  add(key: number, owner: number): void {
    const { slots, links } = this;
    const slot = this.slotOf(key);
    const link = (this.lastLink += 2);
    links[link] = owner;
    links[link + 1] = slots[slot + 2]!;
    slots[slot] = key;
    slots[slot + 1]!++;
    slots[slot + 2] = link;
  }

  forEachOwner(key: number, most: number, visit: (owner: number) => void): void {
    const { slots, links } = this;
    const slot = this.slotOf(key);
    if (slots[slot + 1]! <= most)
      for (let link = slots[slot + 2]!; link !== 0; link = links[link + 1]!) visit(links[link]!);
  }

  private slotOf(key: number): number {
    const { slots, mask } = this;
    let at = mix(key, 0) & mask;
    while (slots[3 * at + 1] !== 0 && slots[3 * at] !== key) at = (at + 1) & mask;
    return 3 * at;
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
