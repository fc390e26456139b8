import { SIDES, type Side } from '@cler/fehb';
import { absenceOf, type SsnHolders } from '../compare';
import { isRejected } from '../edit/edit-line';
import type { Place } from '../finding';
import type { Entry, Sides } from '../pair/entry';
import { pairEntries } from '../pair/pair-entries';
import { Population, type Profile } from '../suggest/profile';
import { suggestLinks } from '../suggest/suggest-links';
import type { HeldRecords } from './holdings';

/** A record that the SSN join left open, and what the rules made of it. */
export interface OpenRecord extends Place, Profile {
  /** Shared by all open records with its SSN. */
  holders: SsnHolders;
  suggested: { other: OpenRecord; evidence: string[] } | null;
}

function load(held: HeldRecords, population: Population): Sides<OpenRecord> {
  const records: Sides<OpenRecord> = { payroll: [], carrier: [] };
  const holdersBySsn = new Map<number, SsnHolders>();
  const holdersOf = ({ ssn }: Entry): SsnHolders => {
    const holders = holdersBySsn.get(ssn) ?? { payroll: 0, carrier: 0, rejectedPayroll: 0 };
    holdersBySsn.set(ssn, holders);
    return holders;
  };
  for (const side of SIDES) {
    for (const { file, open, sampled } of held.filesOf(side)) {
      for (const line of open) {
        const detail = held.detailAt(file, line);
        const { entry } = detail;
        const rejected = isRejected(detail.faults);
        const holders = holdersOf(entry);
        if (entry.ssn !== 0 && !rejected) holders[side]++;
        if (entry.ssn !== 0 && rejected && side === 'payroll') holders.rejectedPayroll++;
        entry.order = records[side].length;
        records[side].push({ file, line, entry, rejected, holders, features: population.add(detail), suggested: null });
      }
      for (const line of sampled) population.add(held.detailAt(file, line));
    }
  }
  return records;
}

/** Pairs the open records by the rules, and finds suggestions for those still alone. An entry's order is its index. */
export function resolveOpenRecords(held: HeldRecords): Sides<OpenRecord> {
  const population = new Population();
  const records = load(held, population);
  const entriesOf = (side: Side): Entry[] => records[side].filter((each) => !each.rejected).map((each) => each.entry);
  pairEntries({ payroll: entriesOf('payroll'), carrier: entriesOf('carrier') });

  const aloneOf = (side: Side): OpenRecord[] => records[side].filter(({ entry }) => !entry.pair);
  const pool = { payroll: aloneOf('payroll'), carrier: aloneOf('carrier') };
  const anyAbsent = SIDES.some((side) =>
    pool[side].some(({ entry, rejected, holders }) => !rejected && absenceOf(side, entry, holders, held.facts)),
  );
  for (const { payroll, carrier, evidence } of anyAbsent ? suggestLinks(pool, population) : []) {
    payroll.suggested = { other: carrier, evidence };
    carrier.suggested = { other: payroll, evidence };
  }
  return records;
}
