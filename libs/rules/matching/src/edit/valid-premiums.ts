import { totalOf, type Reference } from '@cler/fehb';
import type { Sender } from './edits';
import { PairSet } from './pair-set';

/** Offices with one pay cycle have the same premiums, and a run has hundreds of them. */
const shared = new WeakMap<Reference, Map<string, ValidPremiums>>();

/** The enrollment codes that a sender may use, each with the amounts that go with it. A carrier's amount is 0. */
export class ValidPremiums {
  private readonly valid = new PairSet();
  private readonly seenCodes = new Set<number>();

  private constructor(private readonly amountsOf: (code: string) => number[]) {}

  static of({ side, submitter, planYear, reference }: Sender): ValidPremiums {
    const payCycle = reference.office(submitter)?.payCycle;
    const key = [side, planYear, side === 'payroll' ? payCycle : submitter].join();
    const known = shared.get(reference) ?? new Map<string, ValidPremiums>();
    const premiums =
      known.get(key) ??
      new ValidPremiums((code) => {
        const plan = reference.plan(planYear, code);
        if (!plan) return [];
        if (side === 'carrier') return reference.ownerOf(code)?.id === submitter ? [0] : [];
        return plan.rates.filter((rate) => rate.payCycle === payCycle).map(totalOf);
      });
    shared.set(reference, known.set(key, premiums));
    return premiums;
  }

  /** `code` holds its three characters, a byte each. */
  has(code: number, amount: number): boolean {
    return this.valid.has(code, amount) || (this.lookUp(code) && this.valid.has(code, amount));
  }

  /** Adds a code's amounts, unless it has been seen before. */
  private lookUp(code: number): boolean {
    if (this.seenCodes.has(code)) return false;
    this.seenCodes.add(code);
    for (const amount of this.amountsOf(String.fromCharCode(code >> 16, (code >> 8) & 0xff, code & 0xff)))
      this.valid.add(code, amount);
    return true;
  }
}
