import { BLANK_RECORD, compactDay, type EnrollmentRecord } from '@cler/fehb';
import type { Offer, SampleCarrier, SampleOffice } from './directory';
import type { Enrollment } from './events';
import { inventedLastName, withoutAccents, type Names } from './names';
import type { Random } from './random';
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
  /** A few people are known to the carrier by something other than their SSN. */
  knownBy: 'ssn' | 'pseudo-ssn' | 'payroll-id';
}

const SHARE_WITH_EACH_OTHER_ID = 0.0005;

function drawKnownBy(random: Random): Enrollee['knownBy'] {
  if (!random.chance(2 * SHARE_WITH_EACH_OTHER_ID)) return 'ssn';
  return random.pick(['pseudo-ssn', 'payroll-id'] as const);
}

/** Gives each person their names and SSN, the same in every quarter. */
export class Population {
  readonly ssns: Ssns;

  constructor(
    private readonly size: number,
    private readonly random: Random,
    readonly names: Names,
  ) {
    this.ssns = new Ssns(random.for(-1));
  }

  enrolleeAt(position: number, enrollment: Enrollment): Enrollee {
    const { person, office, carrier, offer } = enrollment;
    const random = this.random.for(position).for(person);
    const first = this.names.first(random);
    const born = random.chance(0.02)
      ? `${inventedLastName(random)}-${this.names.last(random)}`
      : this.names.last(random);
    const last = enrollment.changedLastName ?? born;
    const middle = random.chance(0.7) ? withoutAccents(this.names.first(random)) : '';
    const fullLast = random.chance(0.01) ? `${last} JR` : last;
    const knownBy = drawKnownBy(random);
    const carrierRecord = {
      ...BLANK_RECORD,
      payrollOffice: office.id,
      ssn: this.ssns.at(position + this.size * (person % Math.floor(SSN_COUNT / this.size))),
      firstName: withoutAccents(first),
      middleName: middle.slice(0, 1),
      lastName: last,
      enrollmentCode: offer.code,
      effectiveDate: compactDay(enrollment.effectiveDate),
      use1: 'SYNTHETIC',
    };
    const payrollRecord = {
      ...carrierRecord,
      firstName: office.sendsWholeNames ? '' : first,
      middleName: office.sendsWholeNames ? '' : middle,
      lastName: office.sendsWholeNames ? `${fullLast}, ${first} ${middle}` : fullLast,
      amount: offer.premiums[office.payCycle]!,
      agency: office.agency,
      poi: office.pois.length > 0 ? random.pick(office.pois) : '',
    };
    return { position, office, carrier, offer, payrollRecord, carrierRecord, knownBy };
  }
}
