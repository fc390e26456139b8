import type { Side } from '@cler/fehb';
import { KeyIndex } from '../columns/key-index';
import type { Entry, EntryAt, Rows } from './entry';

/** A key is a 32-bit number. */
export type KeysOf = (entry: Entry, side: Side) => number[];

/**
 * Something that a payroll and a carrier record can have in common. `holds` is the rule. `keys` only keeps the search
 * near linear: among the given rows, two share a key when `holds` is true of them, and hardly ever otherwise.
 */
export interface Condition {
  holds: (payroll: Entry, carrier: Entry) => boolean;
  keys: (among: Rows, entryAt: EntryAt) => KeysOf;
}

type Visit = (block: Rows) => void;

/** Up to this many pairs, trying each is quicker than sorting them by key. */
const FEW_PAIRS = 64;

function split(rows: Rows, entryAt: EntryAt, keysOf: KeysOf, visit: Visit): void {
  const indexOf = (side: Side, within?: KeyIndex): KeyIndex =>
    new KeyIndex((add) =>
      rows[side].forEach((row) => {
        for (const key of keysOf(entryAt(row), side)) if (!within || within.has(key)) add(key, row);
      }),
    );
  const payrollIsFewer = rows.payroll.length <= rows.carrier.length;
  const ofFewer = indexOf(payrollIsFewer ? 'payroll' : 'carrier');
  if (ofFewer.size === 0) return;
  indexOf(payrollIsFewer ? 'carrier' : 'payroll', ofFewer).forEachShared(ofFewer, (more, fewer) =>
    visit(payrollIsFewer ? { payroll: fewer, carrier: more } : { payroll: more, carrier: fewer }),
  );
}

/** Visits groups that between them hold every pair that meets all conditions. In a large group, nearly all do. */
export function forEachBlock(rows: Rows, entryAt: EntryAt, conditions: Condition[], visit: Visit, depth = 0): void {
  const pairs = rows.payroll.length * rows.carrier.length;
  if (pairs === 0) return;
  const condition = conditions[depth];
  if (!condition || pairs <= FEW_PAIRS) visit(rows);
  else
    split(rows, entryAt, condition.keys(rows, entryAt), (block) =>
      forEachBlock(block, entryAt, conditions, visit, depth + 1),
    );
}

export function allHold(conditions: Condition[], payroll: Entry, carrier: Entry): boolean {
  return conditions.every((condition) => condition.holds(payroll, carrier));
}
