import { totalOf, type Cents, type EnrollmentRecord, type RecordCode } from '@cler/fehb';
import { anotherOffice, before } from './enrollment-faults';
import { madeUpSsn } from './identity-faults';
import {
  atCarrier,
  because,
  faultless,
  onPayroll,
  paired,
  rejected,
  type Fault,
  type Sent,
  type Setting,
} from './story';

type Changes = Partial<EnrollmentRecord>;

// No plan code holds a sign.
const NO_CODE = '#N1';
const NO_OFFICE = '99999999';
const UNLISTED_POI = '9001';

function ofPayroll(
  name: string,
  per10000: number,
  own: RecordCode[],
  other: RecordCode[],
  changes: (setting: Setting) => Changes,
): Fault {
  const tell: Fault['tell'] = (setting) =>
    paired(onPayroll(setting.enrollee, own, changes(setting)), atCarrier(setting.enrollee, other));
  return { name, per10000, tell };
}

function ofCarrier(name: string, per10000: number, own: RecordCode[], other: RecordCode[], changes: Changes): Fault {
  return {
    name,
    per10000,
    tell: ({ enrollee }) => paired(onPayroll(enrollee, other), atCarrier(enrollee, own, changes)),
  };
}

/** A rejected record leaves its counterpart alone. */
function missing(field: 'ssn' | 'lastName', name: string, payrollCode: RecordCode, carrierCode: RecordCode): Fault[] {
  const blank = { [field]: '' };
  return [
    {
      name: `payroll-${name}`,
      per10000: 2,
      tell: ({ enrollee }) => ({
        lines: [rejected(onPayroll(enrollee, [payrollCode], blank)), atCarrier(enrollee, [160])],
      }),
    },
    {
      name: `carrier-${name}`,
      per10000: 2,
      tell: ({ enrollee }) => ({
        lines: [onPayroll(enrollee, [163]), rejected(atCarrier(enrollee, [carrierCode], blank))],
      }),
    },
  ];
}

function strayLine(name: string, line: (setting: Setting) => Sent): Fault {
  const tell: Fault['tell'] = (setting) => ({
    lines: [...faultless(setting.enrollee).lines, rejected({ ...line(setting), content: 'PAGE 2 OF 9' })],
  });
  return { name, per10000: 1, tell };
}

function wrongAmount(name: string, per10000: number, amountFor: (usual: Cents) => Cents): Fault {
  const tell: Fault['tell'] = (setting) => {
    const { enrollee, directory, asOf } = setting;
    const amount = amountFor(enrollee.payrollRecord.amount!);
    const { rates } = directory.plans.find(({ code }) => code === enrollee.offer.code)!;
    if (rates.some((rate) => totalOf(rate) === amount)) return null;
    const story = paired(onPayroll(enrollee, [202], { amount }), atCarrier(enrollee, []));
    if (amount > 0) return story;
    return because(story, setting, 'nonpay', { noa: '460', effectiveDate: before(asOf, 20, 120, setting) });
  };
  return { name, per10000, tell };
}

/** One record fails an edit. */
export const RECORD_FAULTS: Fault[] = [
  ofPayroll('names-another-office', 3, [101], [], (setting) => ({ payrollOffice: anotherOffice(setting).id })),
  ofCarrier('unknown-office', 3, [102, 161], [161], { payrollOffice: NO_OFFICE }),
  ofPayroll('payroll-code-invalid', 3, [103, 164], [164], () => ({ enrollmentCode: NO_CODE })),
  ofCarrier('carrier-code-invalid', 3, [104, 164], [164], { enrollmentCode: NO_CODE }),
  ...missing('ssn', 'ssn-missing', 105, 106),
  ...missing('lastName', 'name-missing', 107, 108),
  {
    name: 'impossible-ssn',
    per10000: 3,
    tell: ({ enrollee }) => {
      const changes = { ssn: madeUpSsn(enrollee) };
      return paired(onPayroll(enrollee, [109], changes), atCarrier(enrollee, [110], changes));
    },
  },
  strayLine('payroll-stray-line', ({ enrollee }) => onPayroll(enrollee, [111])),
  strayLine('carrier-stray-line', ({ enrollee }) => atCarrier(enrollee, [112])),
  wrongAmount('two-pay-periods', 15, (usual) => 2 * usual),
  wrongAmount('nothing-withheld', 10, () => 0),
  {
    name: 'unlisted-poi',
    per10000: 8,
    tell: (setting) => {
      const { enrollee, asOf } = setting;
      if (enrollee.office.pois.length === 0) return null;
      const story = paired(onPayroll(enrollee, [203], { poi: UNLISTED_POI }), atCarrier(enrollee, []));
      const action = { noa: '800', effectiveDate: before(asOf, 10, 80, setting), poi: UNLISTED_POI };
      return because(story, setting, 'office-change', action);
    },
  },
  ofPayroll('no-such-date', 4, [204], [], () => ({ effectiveDate: '20250231' })),
  ofCarrier('first-name-missing', 3, [201, 205], [201], { firstName: '' }),
];
