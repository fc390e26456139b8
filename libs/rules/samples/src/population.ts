import {
  addQuarters,
  BLANK_RECORD,
  compactDay,
  firstDayOf,
  planYearOf,
  type EnrollmentRecord,
  type Quarter,
} from '@cler/fehb';
import type { Random } from './random';
import type { Directory, Offer, SampleCarrier, SampleOffice } from './directory';
import { inventedLastName, withoutAccents, type Names } from './names';
import { SSN_COUNT, Ssns } from './ssns';

/** One person in one quarter, with the records that the two sides send when nothing is wrong. */
export interface Enrollee {
  /** The place in the population, which passes to a joiner when its holder leaves. */
  position: number;
  office: SampleOffice;
  carrier: SampleCarrier;
  offer: Offer;
  payrollRecord: EnrollmentRecord;
  carrierRecord: EnrollmentRecord;
}

const QUARTERS_OF_SERVICE = 60;
const QUARTERS_IN_A_PLAN = 28;
const LARGEST_CARRIERS_SHARE = 2 / 3;

/** Time as stretches of equal length, which begin in different quarters for different people. */
export function stretchOf(quarter: Quarter, length: number, random: Random): { number: number; quartersAgo: number } {
  const time = planYearOf(quarter) * 4 + quarter.charCodeAt(5) + random.below(length);
  return { number: Math.floor(time / length), quartersAgo: time % length };
}

/** The same seed gives the same people in every quarter, but for a few who leave, join or change plans. */
export class Population {
  readonly ssns: Ssns;
  private readonly smallerCarriers: SampleCarrier[];
  /** By how many quarters ago. */
  private readonly firstDays: string[];

  constructor(
    private readonly size: number,
    private readonly quarter: Quarter,
    private readonly directory: Directory,
    private readonly random: Random,
    private readonly names: Names,
  ) {
    this.ssns = new Ssns(random.for(-1));
    this.smallerCarriers = directory.carriers.length > 1 ? directory.carriers.slice(1) : directory.carriers;
    this.firstDays = Array.from({ length: QUARTERS_IN_A_PLAN }, (_, ago) =>
      compactDay(firstDayOf(addQuarters(quarter, -ago))),
    );
  }

  /** With `atLargest`, the person belongs to the largest office and carrier. */
  at(position: number, atLargest = false): Enrollee {
    const { offices, carriers } = this.directory;
    const ofPosition = this.random.for(position);
    const service = stretchOf(this.quarter, QUARTERS_OF_SERVICE, ofPosition);
    const random = ofPosition.for(service.number);
    const office = atLargest ? offices[0]! : random.pickSkewed(offices);
    const election = stretchOf(this.quarter, QUARTERS_IN_A_PLAN, random);
    const choice = random.for(election.number);
    const carrier =
      atLargest || choice.chance(LARGEST_CARRIERS_SHARE) ? carriers[0]! : choice.pickSkewed(this.smallerCarriers);
    const offer = choice.pick(carrier.offers);

    const first = this.names.first(random);
    const last = random.chance(0.02)
      ? `${inventedLastName(random)}-${this.names.last(random)}`
      : this.names.last(random);
    const middle = random.chance(0.7) ? withoutAccents(this.names.first(random)) : '';
    const carrierRecord = {
      ...BLANK_RECORD,
      payrollOffice: office.id,
      ssn: this.ssns.at(position + this.size * (service.number % Math.floor(SSN_COUNT / this.size))),
      firstName: withoutAccents(first),
      middleName: middle.slice(0, 1),
      lastName: last,
      enrollmentCode: offer.code,
      effectiveDate: this.firstDays[Math.min(service.quartersAgo, election.quartersAgo)]!,
      use1: 'SYNTHETIC',
    };
    const fullLast = random.chance(0.01) ? `${last} JR` : last;
    const payrollRecord = {
      ...carrierRecord,
      firstName: office.sendsWholeNames ? '' : first,
      middleName: office.sendsWholeNames ? '' : middle,
      lastName: office.sendsWholeNames ? `${fullLast}, ${first} ${middle}` : fullLast,
      amount: offer.premiums[office.payCycle]!,
      agency: office.agency,
      poi: office.pois.length > 0 ? random.pick(office.pois) : '',
    };
    return { position, office, carrier, offer, payrollRecord, carrierRecord };
  }
}
