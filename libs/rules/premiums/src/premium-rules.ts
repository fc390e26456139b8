import { addDays, totalOf, type Cents, type Day, type PayCycle, type Plan } from '@cler/fehb';

const DAYS_TO_MAKE_UP = 60;

/** Ascending. An invalid code has none. */
export function publishedTotals(plan: Plan | undefined, payCycle: PayCycle | undefined): Cents[] {
  const rates = plan?.rates.filter((rate) => rate.payCycle === payCycle) ?? [];
  return rates.map(totalOf).sort((a, b) => a - b);
}

/** A file does not say which rate applies to an enrollee, so an amount that is none is held to the lowest. */
export function expectedPremium(paid: Cents, published: Cents[]): Cents {
  return published.includes(paid) ? paid : (published[0] ?? paid);
}

/** OPM keeps 4 of every 104 cents for its reserves (5 CFR 890.503). A refund is rounded like the payment that it undoes. */
export function carrierShareOf(amount: Cents): Cents {
  const share = Math.floor((Math.abs(amount) * 100 + 52) / 104);
  return amount < 0 ? 0 - share : share;
}

/** 5 CFR 890.502(c) */
export function lastDayToMakeUp(determinedOn: Day): Day {
  return addDays(determinedOn, DAYS_TO_MAKE_UP);
}
