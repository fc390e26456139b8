import { firstNameLikeness, nameLikeness, slipsBetween, type NameLikeness } from './likeness';
import { NO_DIGITS, type Features, type Population, type Profile, type Value } from './profile';

// How often two records of one person, which no rule could pair, show each likeness. These are round estimates.
const SSN_SLIPS = [0.3, 0.25, 0.12, 0.03];
const OTHER_SSN = 0.3;
const NAME: Record<NameLikeness, number> = {
  same: 0.55,
  typo: 0.22,
  nickname: 0.04,
  part: 0.04,
  similar: 0.05,
  different: 0.14,
  missing: 1,
};
const SWAPPED_NAMES = 0.08;
const AGREES = { office: 0.9, code: 0.85, middleInitial: 0.9, effectiveDate: 0.7 };

/** How often strangers' names are alike in each way, over and above how common the names are. */
const BY_CHANCE = { same: 0, typo: 0.0005, nickname: 0, part: 0.002, similar: 0.008 };
/** A small population cannot show that a name is common, so it is taken as part of one this much larger. */
const UNSEEN_PEOPLE = 300;
const SAME_ID = 100_000;

export interface NameComparison {
  first: NameLikeness;
  last: NameLikeness;
  swapped: boolean;
  odds: number;
}

/** For each number of differing digits, the chance that two strangers' SSNs differ in just that many. */
function chancesOfSlips({ digitCounts }: Population): number[] {
  let chances = [1];
  for (const counts of digitCounts) {
    const total = counts.reduce((sum, count) => sum + count + 1, 0);
    const same = counts.reduce((sum, count) => sum + ((count + 1) / total) ** 2, 0);
    chances = [...chances, 0].map((chance, slips) => chance * same + (chances[slips - 1] ?? 0) * (1 - same));
  }
  return chances;
}

export function shareAnId(a: Profile, b: Profile): boolean {
  return (a.payrollId !== 0 && a.payrollId === b.payrollId) || (a.carrierId !== 0 && a.carrierId === b.carrierId);
}

const isOn = (ssn: number, other: Profile): boolean =>
  ssn !== 0 && (ssn === other.ssn || ssn === other.annuitantSsn || ssn === other.pseudoSsn);

/** One record's annuitant or pseudo SSN is on the other, in any field. */
export function shareAnotherSsn(a: Profile, b: Profile): boolean {
  return isOn(a.annuitantSsn, b) || isOn(a.pseudoSsn, b) || isOn(b.annuitantSsn, a) || isOn(b.pseudoSsn, a);
}

/** Weighs evidence as odds: how many times likelier it is of one person's two records than of two strangers'. */
export class Weights {
  private readonly ssnOdds: number[];

  constructor(private readonly population: Population) {
    const chances = chancesOfSlips(population);
    // Swaps and slides count too, which makes each number of slips about half as likely again.
    this.ssnOdds = SSN_SLIPS.map((share, slips) => Math.max(share / (1.5 * chances[slips]!), OTHER_SSN));
  }

  /** 0 where nothing that identifies a person is alike: an office and a plan in common prove nothing. */
  weigh(payroll: Profile, carrier: Profile): number {
    const names = this.compareNames(payroll, carrier).odds;
    const numbers = this.weighNumbers(payroll, carrier);
    if (names <= 1 && numbers <= 1) return 0;
    return names * numbers * this.weighCircumstances(payroll, carrier);
  }

  compareNames(payroll: Features, carrier: Features): NameComparison {
    const straight = this.compareParts(payroll, carrier.first, carrier.last, false);
    if (straight.first === 'same' && straight.last === 'same') return straight;
    const swapped = this.compareParts(payroll, carrier.last, carrier.first, true);
    return swapped.odds > straight.odds ? swapped : straight;
  }

  /** The share of other people who have a value that `count` records have, these two among them. */
  shareOf(count: number, unseen = UNSEEN_PEOPLE): number {
    return (Math.max(count - 2, 0) + 0.5) / (this.population.size + unseen);
  }

  private compareParts(
    payroll: Features,
    firstName: Value | null,
    lastName: Value | null,
    swapped: boolean,
  ): NameComparison {
    const first = firstNameLikeness(payroll.first, firstName);
    const last = nameLikeness(payroll.last, lastName);
    let chance = this.chanceOf(first, payroll.first, firstName) * this.chanceOf(last, payroll.last, lastName);
    // Some first and last names go together far more often than their own frequencies suggest.
    const namesakes =
      first === 'same' && last === 'same' ? this.population.countOfBoth(payroll.first!, payroll.last!) : 0;
    if (namesakes > 2) chance = Math.max(chance, this.shareOf(namesakes));
    return { first, last, swapped, odds: (NAME[first] * NAME[last] * (swapped ? SWAPPED_NAMES : 1)) / chance };
  }

  private chanceOf(likeness: NameLikeness, a: Value | null, b: Value | null): number {
    if (likeness === 'missing' || likeness === 'different') return 1;
    return BY_CHANCE[likeness] + this.shareOf(a === b ? a!.count : a!.count + b!.count);
  }

  private weighNumbers(payroll: Profile, carrier: Profile): number {
    const ids = shareAnId(payroll, carrier) || shareAnotherSsn(payroll, carrier) ? SAME_ID : 1;
    if (payroll.digits === NO_DIGITS || carrier.digits === NO_DIGITS) return ids;
    return ids * (this.ssnOdds[slipsBetween(payroll.digits, carrier.digits)] ?? OTHER_SSN);
  }

  private weighCircumstances(payroll: Features, carrier: Features): number {
    const { office, code } = payroll;
    let odds = this.weighValue(AGREES.middleInitial, payroll.middleInitial, carrier.middleInitial);
    odds *= this.weighValue(AGREES.effectiveDate, payroll.effectiveDate, carrier.effectiveDate);
    const separately =
      this.weighValue(AGREES.office, office, carrier.office) * this.weighValue(AGREES.code, code, carrier.code);
    if (!office || !code || office !== carrier.office || code !== carrier.code) return odds * separately;
    // A regional plan goes with its region's offices, so the two are no independent evidence.
    return (
      odds *
      Math.min(separately, (AGREES.office * AGREES.code) / this.shareOf(this.population.countOfBoth(office, code), 0))
    );
  }

  private weighValue(agrees: number, a: Value | null, b: Value | null): number {
    if (!a || !b) return 1;
    return a === b ? Math.max(agrees / this.shareOf(a.count, 0), 1) : 1 - agrees;
  }
}
