import type { Cents } from '@cler/fehb';
import type { EnrolleeKey } from './enrollee-key';
import { Ledger } from './ledger';
import { overlapsElsewhere, type OfficePeriod, type PeriodPremiums, type Place } from './period-premiums';

/** A period that is in memory only while it is needed. */
export interface StoredPeriod extends OfficePeriod {
  load: () => PeriodPremiums;
}

/** One enrollee at one office, over all periods. */
export interface Balance {
  office: string;
  expected: Cents;
  paid: Cents;
  periodsMissed: number;
  /** Their latest record. */
  place: Place;
}

interface Gap {
  period: OfficePeriod;
  expected: Cents;
  balance: Balance;
}

/** What the ledgers have brought to light. */
class Differences {
  /** By office. The figures are added up later. */
  readonly balances = new Map<string, Map<EnrolleeKey, Balance>>();
  readonly gaps = new Map<EnrolleeKey, Gap[]>();

  addOffice(office: string, periods: StoredPeriod[], onPeriod: (period: PeriodPremiums) => void): void {
    const ledger = new Ledger();
    const balances = new Map<EnrolleeKey, Balance>();
    this.balances.set(office, balances);
    for (const stored of periods) {
      const period = stored.load();
      onPeriod(period);
      for (const { kind, key, end, expected, place } of ledger.add(period)) {
        const balance = balances.get(key) ?? { office, expected: 0, paid: 0, periodsMissed: 0, place };
        balances.set(key, balance);
        if (kind !== 'missed') continue;
        const gap = { period: periods.find((each) => each.end === end)!, expected, balance };
        this.gaps.set(key, [...(this.gaps.get(key) ?? []), gap]);
      }
    }
  }

  /** Adds a period's premiums to the balances, and drops the gaps that it pays for. */
  addUp(period: PeriodPremiums, keysWithGaps: Float64Array): void {
    for (const [key, balance] of this.balances.get(period.office) ?? []) {
      const premium = period.of(key);
      if (!premium) continue;
      balance.expected += premium.expected;
      balance.paid += premium.paid;
      balance.place = premium.place;
    }
    for (const key of period.paidAmong(keysWithGaps)) {
      const remaining = this.gaps.get(key)!.filter((gap) => !overlapsElsewhere(gap.period, period));
      this.gaps.set(key, remaining);
    }
  }
}

/**
 * The balances that are not zero, by office. Each period is loaded twice, and one at a time: for its office's ledger,
 * which is when `onPeriod` sees it, and for the sums of those who have a difference.
 */
export function balancesOf(
  stored: StoredPeriod[],
  onPeriod: (period: PeriodPremiums) => void = () => undefined,
): Balance[] {
  const periods = stored.toSorted((a, b) => (`${a.office} ${a.end}` < `${b.office} ${b.end}` ? -1 : 1));
  const differences = new Differences();
  for (const office of new Set(periods.map((period) => period.office))) {
    const own = periods.filter((period) => period.office === office);
    differences.addOffice(office, own, onPeriod);
  }

  const keysWithGaps = Float64Array.from(differences.gaps.keys()).sort();
  for (const period of periods) differences.addUp(period.load(), keysWithGaps);
  for (const { balance, expected } of [...differences.gaps.values()].flat()) {
    balance.expected += expected;
    balance.periodsMissed++;
  }
  return [...differences.balances.values()]
    .flatMap((ofOffice) => [...ofOffice.values()])
    .filter(({ expected, paid }) => expected !== paid);
}
