import type { EnrollmentRecord } from '@cler/fehb';
import { inventedLastName, mistype } from './names';
import type { Enrollee } from './population';
import { atCarrier, onPayroll, paired, type Fault, type Setting } from './story';

/** In a range that is never issued, and different for every position. */
export const madeUpSsn = ({ position }: Enrollee): string => String(900_000_001 + position);
const payrollIdOf = ({ position }: Enrollee): string => `E${String(position).padStart(8, '0')}`;

const oneSlip = ({ enrollee, ssns, random }: Setting): string => ssns.withOneSlip(enrollee.carrierRecord.ssn, random);
const twoWrongDigits = ({ enrollee, ssns, random }: Setting): string =>
  ssns.withTwoWrongDigits(enrollee.carrierRecord.ssn, random);

/** No last name in the population begins or ends like this one. */
const marriedName = ({ random }: Setting): string => `MC${inventedLastName(random)}`;

/** One person's two records, which no rule can pair: a suggestion should find them. */
function lostLink(name: string, per10000: number, changes: (setting: Setting) => Partial<EnrollmentRecord>): Fault {
  const tell: Fault['tell'] = (setting) => ({
    lines: [onPayroll(setting.enrollee, [163]), atCarrier(setting.enrollee, [160], changes(setting))],
  });
  return { name, per10000, tell };
}

/** The two sides know the same person by different numbers or names. Some of these still match. */
export const IDENTITY_FAULTS: Fault[] = [
  {
    name: 'ssn-slip',
    per10000: 30,
    tell: (setting) => {
      const { enrollee } = setting;
      return paired(onPayroll(enrollee, [165]), atCarrier(enrollee, [165], { ssn: oneSlip(setting) }), 'near-ssn');
    },
  },
  {
    name: 'wrong-ssn-with-payroll-id',
    per10000: 4,
    tell: (setting) => {
      const { enrollee } = setting;
      const payrollId = payrollIdOf(enrollee);
      const carrier = atCarrier(enrollee, [165], { payrollId, ssn: twoWrongDigits(setting) });
      return paired(onPayroll(enrollee, [165], { payrollId }), carrier, 'payroll-id');
    },
  },
  {
    name: 'carrier-has-no-ssn',
    per10000: 4,
    tell: (setting) => {
      const { enrollee } = setting;
      // A namesake in the same office and plan would keep the rule from pairing them.
      const name = { firstName: enrollee.carrierRecord.firstName, lastName: marriedName(setting) };
      const carrier = atCarrier(enrollee, [165], { ...name, ssn: '', payrollId: payrollIdOf(enrollee) });
      return paired(onPayroll(enrollee, [165], name), carrier, 'name');
    },
  },
  lostLink('two-wrong-digits', 8, (setting) => ({ ssn: twoWrongDigits(setting) })),
  lostLink('ssn-slip-and-mistyped-name', 8, (setting) => {
    return { ssn: oneSlip(setting), lastName: mistype(setting.enrollee.carrierRecord.lastName, setting.random) };
  }),
  lostLink('ssn-slip-and-changed-name', 4, (setting) => ({ ssn: oneSlip(setting), lastName: marriedName(setting) })),
  {
    name: 'changed-name',
    per10000: 30,
    tell: (setting) => {
      const { enrollee } = setting;
      return paired(onPayroll(enrollee, [201]), atCarrier(enrollee, [201], { lastName: marriedName(setting) }));
    },
  },
  {
    name: 'pseudo-ssn',
    per10000: 5,
    tell: ({ enrollee }) => {
      const pseudoSsn = madeUpSsn(enrollee);
      const carrier = atCarrier(enrollee, [], { pseudoSsn, ssn: '' });
      return paired(onPayroll(enrollee, [], { pseudoSsn }), carrier, 'alternate-ssn');
    },
  },
  {
    name: 'known-by-payroll-id',
    per10000: 5,
    tell: ({ enrollee }) => {
      const changes = { ssn: '', payrollId: payrollIdOf(enrollee) };
      return paired(onPayroll(enrollee, [], changes), atCarrier(enrollee, [], changes), 'payroll-id');
    },
  },
];
