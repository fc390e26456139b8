import * as names from '../names';
import { slipBetween, slipKeys } from '../ssn-slips';
import type { Condition, Key } from './blocks';
import { digitsOf } from './entry';
import { nameKeys } from './name-keys';

type Comparable = 'office' | 'code' | 'ssn' | 'annuitantSsn' | 'pseudoSsn' | 'payrollId';

const NO_KEYS: Key[] = [];

const isFilled = (value: Key): boolean => value !== '' && value !== 0;

/** A field of the payroll record is filled, and equals a field of the carrier record. */
export function equal(ofPayroll: Comparable, ofCarrier: Comparable = ofPayroll): Condition {
  return {
    holds: (payroll, carrier) => isFilled(payroll[ofPayroll]) && payroll[ofPayroll] === carrier[ofCarrier],
    keys: () => (entry, side) => {
      const value = entry[side === 'payroll' ? ofPayroll : ofCarrier];
      return isFilled(value) ? [value] : NO_KEYS;
    },
  };
}

export function either(one: Condition, other: Condition): Condition {
  return {
    holds: (payroll, carrier) => one.holds(payroll, carrier) || other.holds(payroll, carrier),
    keys: (among) => {
      const [oneKeys, otherKeys] = [one.keys(among), other.keys(among)];
      return (entry, side) => [...oneKeys(entry, side), ...otherKeys(entry, side)];
    },
  };
}

export const sameOffice = equal('office');
export const sameCode = equal('code');

export const namesAgree: Condition = {
  holds: names.namesAgree,
  keys: (among) => nameKeys(among, { full: false }),
};

/** The names agree, and both have a first name. */
export const fullNamesAgree: Condition = {
  holds: names.fullNamesAgree,
  keys: (among) => nameKeys(among, { full: true }),
};

export const ssnsOneSlipApart: Condition = {
  holds: (payroll, carrier) =>
    payroll.ssn !== 0 && carrier.ssn !== 0 && slipBetween(digitsOf(payroll.ssn), digitsOf(carrier.ssn)) !== null,
  // Equal SSNs would share these too, but the first rule has left none unpaired on both sides.
  keys: () => (entry) => (entry.ssn === 0 ? NO_KEYS : slipKeys(digitsOf(entry.ssn))),
};

/** They do not both have a usable enrollee SSN. */
export const oneLacksSsn: Condition = {
  holds: (payroll, carrier) => payroll.ssn === 0 || carrier.ssn === 0,
  keys: () => (entry, side) => {
    const otherLacks = side === 'payroll' ? 'carrier' : 'payroll';
    return entry.ssn === 0 ? [side, otherLacks] : [otherLacks];
  },
};
