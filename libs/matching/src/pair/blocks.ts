import type { Side } from '@cler/fehb';
import type { Entry, Sides } from './entry';

export type Key = string | number;
export type KeysOf = (entry: Entry, side: Side) => Key[];

/**
 * Something that a payroll and a carrier record can have in common. `holds` is the rule. `keys` only keeps the search
 * near linear: among the given entries, two share a key when `holds` is true of them, and hardly ever otherwise.
 */
export interface Condition {
  holds: (payroll: Entry, carrier: Entry) => boolean;
  keys: (among: Sides) => KeysOf;
}

/** Up to this many pairs, trying each is quicker than sorting them by key. */
const FEW_PAIRS = 32;

function file(groups: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  const group = groups.get(key);
  if (group) group.push(entry);
  else groups.set(key, [entry]);
}

function split(entries: Sides, keysOf: KeysOf): Sides[] {
  const fewer = entries.payroll.length <= entries.carrier.length ? 'payroll' : 'carrier';
  const more = fewer === 'payroll' ? 'carrier' : 'payroll';
  const ofFewer = new Map<Key, Entry[]>();
  const ofMore = new Map<Key, Entry[]>();
  for (const entry of entries[fewer]) for (const key of keysOf(entry, fewer)) file(ofFewer, key, entry);
  if (ofFewer.size === 0) return [];
  for (const entry of entries[more])
    for (const key of keysOf(entry, more)) if (ofFewer.has(key)) file(ofMore, key, entry);
  const [payroll, carrier] = fewer === 'payroll' ? [ofFewer, ofMore] : [ofMore, ofFewer];
  return Array.from(ofMore.keys(), (key) => ({ payroll: payroll.get(key)!, carrier: carrier.get(key)! }));
}

/** Visits groups that between them hold every pair that meets all conditions. In a large group, nearly all do. */
export function forEachBlock(entries: Sides, conditions: Condition[], visit: (block: Sides) => void, depth = 0): void {
  const pairs = entries.payroll.length * entries.carrier.length;
  if (pairs === 0) return;
  const condition = conditions[depth];
  if (!condition || pairs <= FEW_PAIRS) visit(entries);
  else for (const block of split(entries, condition.keys(entries))) forEachBlock(block, conditions, visit, depth + 1);
}

export function allHold(conditions: Condition[], payroll: Entry, carrier: Entry): boolean {
  return conditions.every((condition) => condition.holds(payroll, carrier));
}
