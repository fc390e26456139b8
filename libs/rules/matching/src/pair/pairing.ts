import { allHold, forEachBlock, type Condition } from './blocks';
import { equal } from './conditions';
import { rowsWhere, type EntryAt, type Rows } from './entry';
import { LATER_RULES, SSN_RANKS, type PairingRule, type RuleName } from './rules';

/** The carrier rows of a block, and how many at its front are known to be taken. */
interface Queue {
  rows: Int32Array;
  taken: number;
}

// In place of a row.
const NONE = -1;
const SEVERAL = -2;

const RULE_NAMES: RuleName[] = ['ssn', ...LATER_RULES.map(({ name }) => name)];
const SAME_SSN = equal('ssn');
const RANKS = SSN_RANKS.map((rank) => [SAME_SSN, ...rank]);

/** Tier 2: the rules in order, each on what is still unpaired. */
export class Pairing {
  private readonly partners: Int32Array;
  private readonly rules: Uint8Array;

  /** Of `size` rows in all, `rows` take part. */
  constructor(
    rows: Rows,
    size: number,
    private readonly entryAt: EntryAt,
  ) {
    this.partners = new Int32Array(size).fill(NONE);
    this.rules = new Uint8Array(size);
    forEachBlock(rows, entryAt, [SAME_SSN], (block) => this.pairByRank(block));
    for (const rule of LATER_RULES) this.pairSoleCandidates((rows = this.unpaired(rows)), rule);
  }

  isPaired(row: number): boolean {
    return this.partners[row] !== NONE;
  }

  pairOf(row: number): { other: number; rule: RuleName } | null {
    return this.isPaired(row) ? { other: this.partners[row]!, rule: RULE_NAMES[this.rules[row]!]! } : null;
  }

  unpaired(rows: Rows): Rows {
    return rowsWhere(rows, (row) => !this.isPaired(row));
  }

  private join(payroll: number, carrier: number, rule: RuleName): void {
    this.partners[payroll] = carrier;
    this.partners[carrier] = payroll;
    this.rules[payroll] = this.rules[carrier] = RULE_NAMES.indexOf(rule);
  }

  private pairByRank(rows: Rows): void {
    for (const conditions of RANKS) {
      this.pairInOrder(rows, conditions);
      rows = this.unpaired(rows);
      if (rows.payroll.length === 0 || rows.carrier.length === 0) return;
    }
  }

  /** Each payroll row in turn takes the first free carrier row with which it meets the conditions. */
  private pairInOrder(rows: Rows, conditions: Condition[]): void {
    const { entryAt } = this;
    const queues = new Map<number, Queue[]>();
    forEachBlock(rows, entryAt, conditions, (block) => {
      const queue = { rows: block.carrier, taken: 0 };
      for (const row of block.payroll) queues.set(row, queues.get(row)?.concat(queue) ?? [queue]);
    });
    for (const payroll of rows.payroll) {
      const entry = entryAt(payroll);
      const fits = (carrier: number): boolean => allHold(conditions, entry, entryAt(carrier));
      let first = Infinity;
      for (const queue of queues.get(payroll) ?? []) first = Math.min(first, this.firstFree(queue, fits) ?? Infinity);
      if (first !== Infinity) this.join(payroll, first, 'ssn');
    }
  }

  private firstFree(queue: Queue, fits: (carrier: number) => boolean): number | undefined {
    const { rows } = queue;
    while (queue.taken < rows.length && this.isPaired(rows[queue.taken]!)) queue.taken++;
    for (let at = queue.taken; at < rows.length; at++)
      if (!this.isPaired(rows[at]!) && fits(rows[at]!)) return rows[at];
    return undefined;
  }

  private pairSoleCandidates(rows: Rows, { name, ways }: PairingRule): void {
    const { entryAt } = this;
    const candidates = new Int32Array(this.partners.length).fill(NONE);
    const collect = (row: number, others: Int32Array, fits: (row: number, other: number) => boolean): void => {
      for (let at = 0; at < others.length && candidates[row] !== SEVERAL; at++) {
        const other = others[at]!;
        if (other !== candidates[row] && fits(row, other)) candidates[row] = candidates[row] === NONE ? other : SEVERAL;
      }
    };
    for (const conditions of ways) {
      const fits = (payroll: number, carrier: number): boolean =>
        allHold(conditions, entryAt(payroll), entryAt(carrier));
      forEachBlock(rows, entryAt, conditions, ({ payroll, carrier }) => {
        for (const row of payroll) collect(row, carrier, fits);
        for (const row of carrier) collect(row, payroll, (own, other) => fits(other, own));
      });
    }
    for (const payroll of rows.payroll) {
      const carrier = candidates[payroll]!;
      if (carrier >= 0 && candidates[carrier] === payroll) this.join(payroll, carrier, name);
    }
  }
}
