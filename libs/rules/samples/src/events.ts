import type { Day } from '@cler/fehb';
import type { Directory, Offer, SampleCarrier, SampleOffice } from './directory';
import { inventedLastName, type Names } from './names';
import type { Random } from './random';

/** What is true of one position in the population, whatever the files say. */
export interface Enrollment {
  /** Counts the people who have had the position. */
  person: number;
  office: SampleOffice;
  carrier: SampleCarrier;
  offer: Offer;
  effectiveDate: Day;
  changedLastName?: string;
}

export interface EventContext {
  day: Day;
  directory: Directory;
  names: Names;
  random: Random;
}

/** Something that happens between two quarters. Where it cannot happen, it gives back the same enrollment. */
export type LifeEvent = (before: Enrollment, context: EventContext) => Enrollment;

/** Among joiners. Changes of carrier bring it down to two thirds. */
const LARGEST_CARRIERS_SHARE = 0.7;

function pickCarrier({ directory: { carriers }, random }: EventContext): SampleCarrier {
  const isLargest = carriers.length === 1 || random.chance(LARGEST_CARRIERS_SHARE);
  return isLargest ? carriers[0]! : random.pickSkewed(carriers, 1);
}

/** Draws until it has none of these. The caller knows that there is another. */
export function otherThan<Item>(unwanted: Item[], draw: () => Item): Item {
  for (;;) {
    const item = draw();
    if (!unwanted.includes(item)) return item;
  }
}

export function anotherEmployer(
  office: SampleOffice,
  { offices, retirementSystem }: Directory,
  random: Random,
): SampleOffice {
  return otherThan([office, retirementSystem], () => random.pickSkewed(offices));
}

export function newEnrollment(person: number, context: EventContext, carrier = pickCarrier(context)): Enrollment {
  const { directory, random, day } = context;
  const office = random.pickSkewed(directory.offices);
  return { person, office, carrier, offer: random.pick(carrier.offers), effectiveDate: day };
}

/** One person leaves and another joins, so that the population keeps its size. */
export const turnover: LifeEvent = ({ person }, context) => newEnrollment(person + 1, context);

export const transfer: LifeEvent = (before, { directory, random }) =>
  before.office === directory.retirementSystem
    ? before
    : { ...before, office: anotherEmployer(before.office, directory, random) };

export const retirement: LifeEvent = (before, { directory }) => ({ ...before, office: directory.retirementSystem });

/** Another option or enrollment type with the same carrier. */
export const codeChange: LifeEvent = (before, { day, random }) => {
  const { offers } = before.carrier;
  if (offers.length === 1) return before;
  return { ...before, offer: otherThan([before.offer], () => random.pick(offers)), effectiveDate: day };
};

export const carrierChange: LifeEvent = (before, context) => {
  if (context.directory.carriers.length === 1) return before;
  const carrier = otherThan([before.carrier], () => pickCarrier(context));
  return { ...before, carrier, offer: context.random.pick(carrier.offers), effectiveDate: context.day };
};

export const nameChange: LifeEvent = (before, { names, random }) => ({
  ...before,
  changedLastName: names.last(random),
});

/** Such a name is all but unique. */
export const changeToDoubleName: LifeEvent = (before, { names, random }) => ({
  ...before,
  changedLastName: `${inventedLastName(random)}-${names.last(random)}`,
});
