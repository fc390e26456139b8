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

function split(entries: Sides, keysOf: KeysOf): Iterable<Sides> {
  const blocks = new Map<Key, Sides>();
  const [fewer, more]: [Side, Side] =
    entries.payroll.length <= entries.carrier.length ? ['payroll', 'carrier'] : ['carrier', 'payroll'];
  for (const entry of entries[fewer]) {
    for (const key of keysOf(entry, fewer)) {
      let block = blocks.get(key);
      if (!block) blocks.set(key, (block = { payroll: [], carrier: [] }));
      block[fewer].push(entry);
    }
  }
  if (blocks.size === 0) return [];
  for (const entry of entries[more]) for (const key of keysOf(entry, more)) blocks.get(key)?.[more].push(entry);
  return blocks.values();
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
