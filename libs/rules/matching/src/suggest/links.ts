import { IntList } from '../columns/int-list';
import { IntMap } from '../columns/int-map';
import type { Rows } from '../pair/entry';
import { forEachCandidate } from './candidates';
import { evidenceOf } from './evidence';
import type { Population, ProfileAt } from './profile';
import { Weights } from './weights';

/** A column each. The records are given by their indexes in the pool. */
interface Candidates {
  payroll: Int32Array;
  carrier: Int32Array;
  odds: number[];
}

/** Above a half, so that only one of a record's candidates can reach it alone. */
const LEAST_PROBABILITY = 0.7;
const LEAST_ODDS = 4;
/** Candidates within this factor of a record's best cannot be told from it, as when a person is listed twice. */
const ABOUT_EQUAL = 3;
const LEAST_SHARED = 0.05;
/** However few links turn up, some of the pool are taken to have a counterpart. */
const LEAST_SHARE_LINKED = 0.02;
const ROUNDS = 12;
/** Keeps a tiny pool from concluding that its last two records must belong together. */
const SURELY_ALONE = 3;

/**
 * Turns odds into probabilities, by belief propagation over one-to-one links. A candidate loses by its rivals, and all
 * gain or lose by how many records of the pool turn out to have a counterpart: where most have none, as in a real
 * quarter, it takes far more than a common name.
 */
function probabilitiesOf(
  { payroll, carrier, odds }: Candidates,
  payrollSize: number,
  carrierSize: number,
): Float64Array {
  const { length } = odds;
  // What a candidate claims of each of its records, given its rivals for the other.
  const [onPayroll, onCarrier] = [new Float64Array(length), new Float64Array(length)];
  const [payrollClaims, carrierClaims] = [new Float64Array(payrollSize), new Float64Array(carrierSize)];
  const probabilities = new Float64Array(length);
  const leastLinked = LEAST_SHARE_LINKED * Math.min(payrollSize, carrierSize);
  let linked = leastLinked;
  for (let round = 0; round < ROUNDS; round++) {
    const prior = (linked + 1) / ((payrollSize - linked + SURELY_ALONE) * (carrierSize - linked + SURELY_ALONE));
    payrollClaims.fill(0);
    carrierClaims.fill(0);
    for (let at = 0; at < length; at++) payrollClaims[payroll[at]!]! += onPayroll[at]!;
    for (let at = 0; at < length; at++) {
      onCarrier[at] = (prior * odds[at]!) / (1 + Math.max(payrollClaims[payroll[at]!]! - onPayroll[at]!, 0));
      carrierClaims[carrier[at]!]! += onCarrier[at]!;
    }
    linked = 0;
    for (let at = 0; at < length; at++) {
      const claims = carrierClaims[carrier[at]!]!;
      onPayroll[at] = (prior * odds[at]!) / (1 + Math.max(claims - onCarrier[at]!, 0));
      linked += probabilities[at] = onCarrier[at]! / (1 + claims);
    }
    linked = Math.min(Math.max(linked, leastLinked), payrollSize);
  }
  return probabilities;
}

function weighCandidates(pool: Rows, profileAt: ProfileAt, weights: Weights): Candidates {
  const [payroll, carrier, odds] = [new IntList(), new IntList(), Array<number>()];
  // The more strangers there are to choose from, the more it takes to stand a chance.
  const leastOdds = Math.max(LEAST_ODDS, Math.min(pool.payroll.length, pool.carrier.length) / 500);
  forEachCandidate(pool, profileAt, (p, c, ofPayroll, ofCarrier) => {
    const weight = weights.weigh(ofPayroll, ofCarrier);
    if (weight < leastOdds) return;
    payroll.push(p);
    carrier.push(c);
    odds.push(weight);
  });
  return { payroll: payroll.view(), carrier: carrier.view(), odds };
}

/**
 * The candidates to suggest to the records of one side. A person who is listed twice on the other side shares the
 * probability between two candidates, and that it is unclear which to take must not read as there being none.
 */
function likelyOnes(records: Int32Array, probabilities: Float64Array, rivalSsnAt: (at: number) => number): number[] {
  const size = records.reduce((most, record) => Math.max(most, record + 1), 0);
  const best = new Int32Array(size).fill(-1);
  records.forEach((record, at) => {
    if (probabilities[at]! > (probabilities[best[record]!] ?? 0)) best[record] = at;
  });
  const leads = (at: number): boolean => {
    const first = best[records[at]!]!;
    if (probabilities[first]! >= LEAST_PROBABILITY) return at === first;
    if (probabilities[at]! < LEAST_SHARED || probabilities[at]! * ABOUT_EQUAL < probabilities[first]!) return false;
    const [ssn, ssnOfFirst] = [rivalSsnAt(at), rivalSsnAt(first)];
    return ssn === ssnOfFirst || ssn === 0 || ssnOfFirst === 0;
  };
  const leading: number[] = [];
  for (let at = 0; at < records.length; at++) if (leads(at)) leading.push(at);
  const together = new Float64Array(size);
  for (const at of leading) together[records[at]!]! += probabilities[at]!;
  return leading.filter((at) => together[records[at]!]! >= LEAST_PROBABILITY);
}

/** The likely links among records that are unpaired or rejected. */
export class Links {
  private readonly weights: Weights;
  /** For each linked row, one more than the other. */
  private readonly others = new IntMap();

  constructor(
    pool: Rows,
    private readonly profileAt: ProfileAt,
    population: Population,
  ) {
    this.weights = new Weights(population);
    const candidates = weighCandidates(pool, profileAt, this.weights);
    const probabilities = probabilitiesOf(candidates, pool.payroll.length, pool.carrier.length);
    const payrollAt = (at: number): number => pool.payroll[candidates.payroll[at]!]!;
    const carrierAt = (at: number): number => pool.carrier[candidates.carrier[at]!]!;
    const likely = [
      ...likelyOnes(candidates.payroll, probabilities, (at) => profileAt(carrierAt(at)).ssn),
      ...likelyOnes(candidates.carrier, probabilities, (at) => profileAt(payrollAt(at)).ssn),
    ];
    for (const at of likely.sort((a, b) => probabilities[b]! - probabilities[a]! || a - b)) {
      const [payroll, carrier] = [payrollAt(at), carrierAt(at)];
      if (this.others.get(payroll) === 0) this.others.set(payroll, carrier + 1);
      if (this.others.get(carrier) === 0) this.others.set(carrier, payroll + 1);
    }
  }

  /** The row that is likely the same person's. */
  of(row: number): { other: number; evidence: string[] } | null {
    const other = this.others.get(row) - 1;
    if (other < 0) return null;
    // Payroll rows come first.
    const [payroll, carrier] = [this.profileAt(Math.min(row, other)), this.profileAt(Math.max(row, other))];
    return { other, evidence: evidenceOf(payroll, carrier, this.weights) };
  }
}
