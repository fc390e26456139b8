import type { Sides } from '../pair/entry';
import { forEachCandidate } from './candidates';
import { evidenceOf } from './evidence';
import type { Population, Profile } from './profile';
import { Scale } from './scale';

/** Two records that are likely one person's. */
export interface Link<Item> {
  payroll: Item;
  carrier: Item;
  evidence: string[];
}

interface Candidate {
  payroll: number;
  carrier: number;
  odds: number;
  /** What it claims of each of its records, given its rivals for the other. */
  onPayroll: number;
  onCarrier: number;
  probability: number;
}

/** Above a half, so that no record is in two links. */
const LEAST_PROBABILITY = 0.7;
const LEAST_ODDS = 4;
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
function settle(candidates: Candidate[], payrollSize: number, carrierSize: number): void {
  const leastLinked = LEAST_SHARE_LINKED * Math.min(payrollSize, carrierSize);
  let linked = leastLinked;
  for (let round = 0; round < ROUNDS; round++) {
    const prior = (linked + 1) / ((payrollSize - linked + SURELY_ALONE) * (carrierSize - linked + SURELY_ALONE));
    const [payrollClaims, carrierClaims] = [new Float64Array(payrollSize), new Float64Array(carrierSize)];
    for (const each of candidates) payrollClaims[each.payroll]! += each.onPayroll;
    for (const each of candidates) {
      each.onCarrier = (prior * each.odds) / (1 + Math.max(payrollClaims[each.payroll]! - each.onPayroll, 0));
      carrierClaims[each.carrier]! += each.onCarrier;
    }
    linked = 0;
    for (const each of candidates) {
      each.onPayroll = (prior * each.odds) / (1 + Math.max(carrierClaims[each.carrier]! - each.onCarrier, 0));
      linked += each.probability = each.onCarrier / (1 + carrierClaims[each.carrier]!);
    }
    linked = Math.min(Math.max(linked, leastLinked), payrollSize);
  }
}

/** The likely one-to-one links among records that are unpaired or rejected. */
export function suggestLinks<Item extends Profile>(pool: Sides<Item>, population: Population): Link<Item>[] {
  const scale = new Scale(population);
  const candidates: Candidate[] = [];
  // The more strangers there are to choose from, the more it takes to stand a chance.
  const leastOdds = Math.max(LEAST_ODDS, Math.min(pool.payroll.length, pool.carrier.length) / 500);
  forEachCandidate(pool, (payroll, carrier) => {
    const odds = scale.weigh(pool.payroll[payroll]!, pool.carrier[carrier]!);
    if (odds >= leastOdds) candidates.push({ payroll, carrier, odds, onPayroll: 0, onCarrier: 0, probability: 0 });
  });
  settle(candidates, pool.payroll.length, pool.carrier.length);
  return candidates
    .filter(({ probability }) => probability >= LEAST_PROBABILITY)
    .map((candidate) => {
      const [payroll, carrier] = [pool.payroll[candidate.payroll]!, pool.carrier[candidate.carrier]!];
      return { payroll, carrier, evidence: evidenceOf(payroll, carrier, scale) };
    });
}
