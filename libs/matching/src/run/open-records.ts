import { SIDES, type Side } from '@cler/fehb';
import { absenceOf, type QuarterFacts, type SsnHolders } from '../compare';
import { isRejected } from '../edit/edit-line';
import type { Entry, Sides } from '../pair/entry';
import { pairEntries, type Pair, type Pairs } from '../pair/pair-entries';
import { Population, type Profile } from '../suggest/profile';
import { suggestLinks, type Link } from '../suggest/suggest-links';
import { FATE, type Joined } from './join';
import type { Detail, SideRecords } from './side-records';

const NOBODY: SsnHolders = { payroll: 0, carrier: 0 };

/** The records that the SSN join left open, paired by the rules, with suggestions for those still alone. */
export class OpenRecords {
  private readonly holders = new Map<string, SsnHolders>();
  private readonly rejectedPayrollSsns = new Set<string>();
  private readonly pairs: Record<Side, Map<number, Pair>> = { payroll: new Map(), carrier: new Map() };
  private readonly links: Record<Side, Map<number, Link>> = { payroll: new Map(), carrier: new Map() };

  /** `sample` holds payroll records that paired at once, to show which names are common. */
  constructor(records: Record<Side, SideRecords>, joined: Record<Side, Joined>, sample: number[], facts: QuarterFacts) {
    const population = new Population();
    const entries: Sides = { payroll: [], carrier: [] };
    const profiles: Sides<Profile> = { payroll: [], carrier: [] };
    for (const side of SIDES) {
      for (const order of records[side].wanted()) {
        if (joined[side].fates[order] !== FATE.open) continue;
        const detail = records[side].detailAt(order);
        const rejected = isRejected(detail.faults);
        this.count(detail, rejected);
        if (!rejected) entries[side].push(detail.entry);
        profiles[side].push(population.add(detail, rejected));
      }
    }
    for (const order of sample) population.add(records.payroll.detailAt(order), false);

    const pairs = pairEntries(entries);
    for (const pair of pairs.values()) for (const side of SIDES) this.pairs[side].set(pair[side].order, pair);
    this.suggest(profiles, pairs, population, facts);
  }

  holdersOf({ ssn }: Entry): SsnHolders {
    return this.holders.get(ssn) ?? NOBODY;
  }

  isOnRejectedPayroll({ ssn }: Entry): boolean {
    return this.rejectedPayrollSsns.has(ssn);
  }

  pairOf(side: Side, order: number): Pair | undefined {
    return this.pairs[side].get(order);
  }

  linkOf(side: Side, order: number): Link | undefined {
    return this.links[side].get(order);
  }

  private count({ side, entry: { ssn } }: Detail, rejected: boolean): void {
    if (ssn === '') return;
    if (!rejected) {
      const holders = this.holders.get(ssn) ?? { ...NOBODY };
      holders[side]++;
      this.holders.set(ssn, holders);
    } else if (side === 'payroll') this.rejectedPayrollSsns.add(ssn);
  }

  private suggest(profiles: Sides<Profile>, pairs: Pairs, population: Population, facts: QuarterFacts): void {
    const alone = (side: Side): Profile[] => profiles[side].filter(({ entry }) => !pairs.has(entry));
    const pool = { payroll: alone('payroll'), carrier: alone('carrier') };
    const anyAbsent = SIDES.some((side) =>
      pool[side].some(({ entry, rejected }) => !rejected && absenceOf(side, entry, this.holdersOf(entry), facts)),
    );
    if (!anyAbsent) return;
    for (const link of suggestLinks(pool, population))
      for (const side of SIDES) this.links[side].set(link[side].entry.order, link);
  }
}
