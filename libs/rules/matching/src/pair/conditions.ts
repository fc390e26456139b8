import { hashOf } from '../hashing';
import * as names from '../names';
import { digitsOf, slipBetween, slipKeys } from '../ssn-slips';
import type { Condition } from './blocks';
import { nameKeys } from './name-keys';

type Comparable = 'office' | 'code' | 'ssn' | 'annuitantSsn' | 'pseudoSsn' | 'payrollId';

const NO_KEYS: number[] = [];
const LACKS_SSN = { payroll: 1, carrier: 2 };

const isFilled = (value: string | number): boolean => value !== '' && value !== 0;

/** A field of the payroll record is filled, and equals a field of the carrier record. */
export function equal(ofPayroll: Comparable, ofCarrier: Comparable = ofPayroll): Condition {
  return {
    holds: (payroll, carrier) => isFilled(payroll[ofPayroll]) && payroll[ofPayroll] === carrier[ofCarrier],
    keys: () => (entry, side) => {
      const value = entry[side === 'payroll' ? ofPayroll : ofCarrier];
      return isFilled(value) ? [typeof value === 'string' ? hashOf(value) : value] : NO_KEYS;
    },
  };
}

export function either(one: Condition, other: Condition): Condition {
  return {
    holds: (payroll, carrier) => one.holds(payroll, carrier) || other.holds(payroll, carrier),
    keys: (among, entryAt) => {
      const [oneKeys, otherKeys] = [one.keys(among, entryAt), other.keys(among, entryAt)];
      return (entry, side) => [...oneKeys(entry, side), ...otherKeys(entry, side)];
    },
  };
}

export const sameOffice = equal('office');
export const sameCode = equal('code');

export const namesAgree: Condition = {
  holds: names.namesAgree,
  keys: (among, entryAt) => nameKeys(among, entryAt, { full: false }),
};

/** The names agree, and both have a first name. */
export const fullNamesAgree: Condition = {
  holds: names.fullNamesAgree,
  keys: (among, entryAt) => nameKeys(among, entryAt, { full: true }),
};

export const ssnsOneSlipApart: Condition = {
  holds: (payroll, carrier) =>
    payroll.ssn !== 0 && carrier.ssn !== 0 && slipBetween(digitsOf(payroll.ssn), digitsOf(carrier.ssn)) !== null,
  // Equal SSNs would share these too, but the first rule has left none unpaired on both sides.
  keys: () => (entry) => (entry.ssn === 0 ? NO_KEYS : slipKeys(entry.ssn)),
};

/** They do not both have a usable enrollee SSN. */
export const oneLacksSsn: Condition = {
  holds: (payroll, carrier) => payroll.ssn === 0 || carrier.ssn === 0,
  keys: () => (entry, side) => {
    const otherLacks = LACKS_SSN[side === 'payroll' ? 'carrier' : 'payroll'];
    return entry.ssn === 0 ? [LACKS_SSN[side], otherLacks] : [otherLacks];
  },
};
