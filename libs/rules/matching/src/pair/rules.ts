import type { Condition } from './blocks';
import {
  either,
  equal,
  fullNamesAgree,
  namesAgree,
  oneLacksSsn,
  sameCode,
  sameOffice,
  ssnsOneSlipApart,
} from './conditions';

export type RuleName = 'ssn' | 'alternate-ssn' | 'payroll-id' | 'near-ssn' | 'name';

/** Two records are candidates under a rule when they meet every condition of any one of its ways. */
export interface PairingRule {
  name: RuleName;
  ways: Condition[][];
}

/** The first rule pairs equal usable enrollee SSNs. Among several, a pair of an earlier rank is taken first. */
export const SSN_RANKS: Condition[][] = [
  [namesAgree, sameCode, sameOffice],
  [namesAgree, sameCode],
  [namesAgree, sameOffice],
  [namesAgree],
  [sameCode, sameOffice],
  [sameCode],
  [sameOffice],
  [],
];

/** In order. Each pairs two records only when each is the other's sole candidate under it. */
export const LATER_RULES: PairingRule[] = [
  {
    name: 'alternate-ssn',
    ways: [
      [equal('ssn', 'annuitantSsn')],
      [equal('annuitantSsn', 'ssn')],
      [equal('annuitantSsn'), oneLacksSsn],
      [equal('pseudoSsn'), either(sameOffice, namesAgree)],
      [equal('pseudoSsn', 'ssn'), either(sameOffice, namesAgree)],
      [equal('ssn', 'pseudoSsn'), either(sameOffice, namesAgree)],
    ],
  },
  { name: 'payroll-id', ways: [[equal('payrollId'), sameOffice, either(oneLacksSsn, namesAgree)]] },
  { name: 'near-ssn', ways: [[fullNamesAgree, ssnsOneSlipApart]] },
  { name: 'name', ways: [[oneLacksSsn, sameOffice, sameCode, fullNamesAgree]] },
];
