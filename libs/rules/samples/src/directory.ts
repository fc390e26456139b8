import {
  PAY_CYCLES,
  totalOf,
  usualRate,
  type Carrier,
  type Cents,
  type Office,
  type PayCycle,
  type Plan,
} from '@cler/fehb';
import type { Random } from './random';
import { inTitleCase, inventedLastName } from './names';
import { inventPlans } from './plans';

export interface SampleOffice extends Office {
  /** Blank for the office that pays annuitants. */
  agency: string;
  /** It puts the whole name in the last-name field. */
  sendsWholeNames: boolean;
  sendsActions: boolean;
}

/** An enrollment code that people can hold, with its usual premium at each pay cycle in use. */
export interface Offer {
  code: string;
  premiums: Partial<Record<PayCycle, Cents>>;
  /** Last year's code, where the plan that had it has ended. */
  predecessor?: Offer;
}

export interface SampleCarrier extends Carrier {
  offers: Offer[];
}

/** The offices and carriers of a sample, each side's largest first. */
export interface Directory {
  offices: SampleOffice[];
  /** The office that pays annuitants. */
  retirementSystem: SampleOffice;
  carriers: SampleCarrier[];
  plans: Plan[];
  lastYearsPlans: Plan[];
}

/** As many as the real program has, for its four million enrollees. */
const MOST = { offices: 200, carriers: 169 };
const PROGRAM_SIZE = 4_000_000;
const ANNUITANT_OFFICE = 1;

const scaled = (most: number, enrollees: number): number =>
  Math.min(Math.max(Math.round(most * Math.sqrt(enrollees / PROGRAM_SIZE)), 3), most);
const withRateAt = (plans: Plan[], payCycle: PayCycle): Plan[] => plans.filter((plan) => usualRate(plan, payCycle));
const planCodesOf = (offers: Offer[]): string[] => [...new Set(offers.map(({ code }) => code.slice(0, 2)))].sort();
const submitter = (id: string, name: string): Omit<Carrier, 'planCodes'> => {
  return { id, name, emails: [`${id.toLowerCase()}@example.org`], active: true, threshold: null, layout: null };
};

function inventOffice(index: number, payCycles: PayCycle[], random: Random): SampleOffice {
  const id = `${10 + (index % 80)}${String(index + 1).padStart(6, '0')}`;
  const place = inTitleCase(inventedLastName(random));
  if (index === ANNUITANT_OFFICE) {
    const office = submitter(id, `${place} Sample Retirement System`);
    return {
      ...office,
      payCycle: payCycles.at(-1)!,
      pois: [],
      agency: '',
      sendsWholeNames: false,
      sendsActions: false,
    };
  }
  return {
    ...submitter(id, `${place} Sample Payroll Office`),
    payCycle: payCycles[0]!,
    payPeriodEnd: payCycles[0] === 'biweekly' || payCycles[0] === 'four-weekly' ? '2026-01-24' : null,
    pois: Array.from({ length: 2 + random.below(6) }, (_, poi) => String(1000 + index * 10 + poi)),
    agency: `S${String(index + 1).padStart(3, '0')}`,
    sendsWholeNames: index % 10 === 4,
    sendsActions: index % 4 !== 3,
  };
}

/** Plans are those given, or else invented. */
export function inventDirectory(enrollees: number, year: number, random: Random, given?: Plan[]): Directory {
  const wanted = scaled(MOST.carriers, enrollees);
  const plans = given ?? inventPlans(wanted + 2, year, random.for(1));
  const lastYearsPlans = given ?? inventPlans(wanted + 2, year - 1, random.for(1));
  const usualCycle = PAY_CYCLES.find((payCycle) => withRateAt(plans, payCycle).length > 0)!;
  const atBoth = withRateAt(withRateAt(plans, usualCycle), 'monthly');
  const payCycles: PayCycle[] = atBoth.length > plans.length / 2 ? [usualCycle, 'monthly'] : [usualCycle];
  const offerOf = (plan: Plan): Offer => ({
    code: plan.code,
    premiums: Object.fromEntries(payCycles.map((payCycle) => [payCycle, totalOf(usualRate(plan, payCycle)!)])),
  });
  const offers = (payCycles.length > 1 ? atBoth : withRateAt(plans, usualCycle)).map((plan): Offer => {
    const earlier = lastYearsPlans[plans.indexOf(plan)]!;
    return { ...offerOf(plan), predecessor: earlier.code === plan.code ? undefined : offerOf(earlier) };
  });

  const planCodes = planCodesOf(offers);
  const carrierCount = Math.min(wanted, planCodes.length);
  const carriers = Array.from({ length: carrierCount }, (_, index) => {
    const own = planCodes.filter((_code, place) => place % carrierCount === index);
    const ownOffers = offers.filter(({ code }) => own.includes(code.slice(0, 2)));
    const name = `${inTitleCase(inventedLastName(random.for(2).for(index)))} Sample Carrier`;
    return {
      ...submitter(`CAR${String(index + 1).padStart(4, '0')}`, name),
      planCodes: planCodesOf(ownOffers.flatMap((offer) => [offer, offer.predecessor ?? offer])),
      offers: ownOffers,
    };
  });
  const offices = Array.from({ length: scaled(MOST.offices, enrollees) }, (_, index) =>
    inventOffice(index, payCycles, random.for(3).for(index)),
  );
  return { offices, retirementSystem: offices[ANNUITANT_OFFICE]!, carriers, plans, lastYearsPlans };
}
