import { allHold, forEachBlock, type Condition } from './blocks';
import { equal } from './conditions';
import type { Entry, Pair, Sides } from './entry';
import { LATER_RULES, SSN_RANKS, type PairingRule } from './rules';

/** The carrier entries of a block, and how many at its front are known to be taken. */
interface Queue {
  entries: Entry[];
  taken: number;
}

function join(pair: Pair): void {
  pair.payroll.pair = pair.carrier.pair = pair;
}

function unpaired({ payroll, carrier }: Sides): Sides {
  return {
    payroll: payroll.filter((entry) => !entry.pair),
    carrier: carrier.filter((entry) => !entry.pair),
  };
}

function firstFree(queue: Queue, fits: (carrier: Entry) => boolean): Entry | undefined {
  const { entries } = queue;
  while (queue.taken < entries.length && entries[queue.taken]!.pair) queue.taken++;
  for (let at = queue.taken; at < entries.length; at++)
    if (!entries[at]!.pair && fits(entries[at]!)) return entries[at];
  return undefined;
}

/** Each payroll entry in turn takes the first free carrier entry with which it meets the conditions. */
function pairInOrder(entries: Sides, conditions: Condition[]): void {
  const queues = new Map<Entry, Queue[]>(entries.payroll.map((entry) => [entry, []]));
  forEachBlock(entries, conditions, (block) => {
    const queue = { entries: block.carrier, taken: 0 };
    for (const entry of block.payroll) queues.get(entry)!.push(queue);
  });
  for (const [payroll, own] of queues) {
    const offers = own.flatMap((queue) => firstFree(queue, (each) => allHold(conditions, payroll, each)) ?? []);
    const [carrier] = offers.sort((a, b) => a.order - b.order);
    if (carrier) join({ payroll, carrier, rule: 'ssn' });
  }
}

function pairBySsn(entries: Sides): void {
  const sameSsn = equal('ssn');
  const ranks = SSN_RANKS.map((rank) => [sameSsn, ...rank]);
  forEachBlock(entries, [sameSsn], (block) => {
    let left = block;
    for (const conditions of ranks) {
      pairInOrder(left, conditions);
      left = unpaired(left);
      if (left.payroll.length === 0 || left.carrier.length === 0) return;
    }
  });
}

function pairSoleCandidates(entries: Sides, { name, ways }: PairingRule): void {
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
    if (carrier && carrier !== 'several' && candidates.get(carrier) === payroll) join({ payroll, carrier, rule: name });
  }
}

/** Tier 2: the rules in order, each on what is still unpaired. It fills in the entries' `pair`. */
export function pairEntries(entries: Sides): void {
  pairBySsn(entries);
  let left = entries;
  for (const rule of LATER_RULES) pairSoleCandidates((left = unpaired(left)), rule);
}
