import { allHold, forEachBlock, type Condition } from './blocks';
import { equal } from './conditions';
import type { Entry, Sides } from './entry';
import { LATER_RULES, SSN_RANKS, type PairingRule, type RuleName } from './rules';

export interface Pair {
  payroll: Entry;
  carrier: Entry;
  rule: RuleName;
}

/** Each paired entry's pair. */
export type Pairs = Map<Entry, Pair>;

/** The carrier entries of a block, and how many at its front are known to be taken. */
interface Queue {
  entries: Entry[];
  taken: number;
}

function join(pairs: Pairs, pair: Pair): void {
  pairs.set(pair.payroll, pair).set(pair.carrier, pair);
}

export function unpaired({ payroll, carrier }: Sides, pairs: Pairs): Sides {
  return {
    payroll: payroll.filter((entry) => !pairs.has(entry)),
    carrier: carrier.filter((entry) => !pairs.has(entry)),
  };
}

function firstFree(queue: Queue, pairs: Pairs, fits: (carrier: Entry) => boolean): Entry | undefined {
  const { entries } = queue;
  while (queue.taken < entries.length && pairs.has(entries[queue.taken]!)) queue.taken++;
  for (let at = queue.taken; at < entries.length; at++)
    if (!pairs.has(entries[at]!) && fits(entries[at]!)) return entries[at];
  return undefined;
}

/** Each payroll entry in turn takes the first free carrier entry with which it meets the conditions. */
function pairInOrder(entries: Sides, conditions: Condition[], pairs: Pairs): void {
  const queues = new Map<Entry, Queue[]>(entries.payroll.map((entry) => [entry, []]));
  forEachBlock(entries, conditions, (block) => {
    const queue = { entries: block.carrier, taken: 0 };
    for (const entry of block.payroll) queues.get(entry)!.push(queue);
  });
  for (const [payroll, own] of queues) {
    const offers = own.flatMap((queue) => firstFree(queue, pairs, (each) => allHold(conditions, payroll, each)) ?? []);
    const [carrier] = offers.sort((a, b) => a.order - b.order);
    if (carrier) join(pairs, { payroll, carrier, rule: 'ssn' });
  }
}

function pairBySsn(entries: Sides, pairs: Pairs): void {
  const sameSsn = equal('ssn');
  forEachBlock(entries, [sameSsn], (block) => {
    for (const rank of SSN_RANKS) {
      const left = unpaired(block, pairs);
      if (left.payroll.length === 0 || left.carrier.length === 0) return;
      pairInOrder(left, [sameSsn, ...rank], pairs);
    }
  });
}

function pairSoleCandidates(entries: Sides, { name, ways }: PairingRule, pairs: Pairs): void {
  const candidates = new Map<Entry, Entry | 'several'>();
  const collect = (entry: Entry, others: Entry[], fits: (other: Entry) => boolean): void => {
    let found = candidates.get(entry);
    for (const other of others) {
      if (found === 'several') return;
      if (other !== found && fits(other)) candidates.set(entry, (found = found ? 'several' : other));
    }
  };
  for (const conditions of ways) {
    forEachBlock(entries, conditions, ({ payroll, carrier }) => {
      for (const entry of payroll) collect(entry, carrier, (other) => allHold(conditions, entry, other));
      for (const entry of carrier) collect(entry, payroll, (other) => allHold(conditions, other, entry));
    });
  }
  for (const payroll of entries.payroll) {
    const carrier = candidates.get(payroll);
    if (carrier && carrier !== 'several' && candidates.get(carrier) === payroll)
      join(pairs, { payroll, carrier, rule: name });
  }
}

/** Tier 2: the rules in order, each on what is still unpaired. */
export function pairEntries(entries: Sides): Pairs {
  const pairs: Pairs = new Map();
  pairBySsn(entries, pairs);
  let left = entries;
  for (const rule of LATER_RULES) pairSoleCandidates((left = unpaired(left, pairs)), rule, pairs);
  return pairs;
}
