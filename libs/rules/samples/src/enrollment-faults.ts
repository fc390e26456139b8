import type { Cause } from '@cler/causes';
import { addDays } from '@cler/fehb';
import type { Offer, SampleCarrier, SampleOffice } from './directory';
import { atCarrier, because, onPayroll, paired, type Fault, type PlantedAction, type Setting } from './story';

/** A day from `least` to `most` days before another. */
export function before(day: string, least: number, most: number, { random }: Setting): string {
  return addDays(day, -least - random.below(most - least + 1));
}

export function anotherOffice({ enrollee, directory, random }: Setting): SampleOffice {
  return random.pick(directory.offices.filter((office) => office !== enrollee.office && office.agency !== ''));
}

function anotherCarrier({ enrollee, directory, random }: Setting): [SampleCarrier, Offer] | null {
  const others = directory.carriers.filter((carrier) => carrier !== enrollee.carrier);
  const carrier = others.length > 0 && random.pickSkewed(others);
  return carrier ? [carrier, random.pick(carrier.offers)] : null;
}

function offPayroll(cause: Cause, per10000: number, action: (setting: Setting) => PlantedAction): Fault {
  const tell: Fault['tell'] = (setting) =>
    because({ lines: [atCarrier(setting.enrollee, [160])] }, setting, cause, action(setting));
  return { name: cause, per10000, tell };
}

const lastQuarter = (setting: Setting): string => before(setting.since, 15, 85, setting);
const transfer = (setting: Setting, gainingOffice: string): PlantedAction => {
  return { noa: '352', effectiveDate: lastQuarter(setting), gainingOffice };
};

/** The two sides disagree on who is enrolled, where, or in what. */
export const ENROLLMENT_FAULTS: Fault[] = [
  offPayroll('separated', 30, (setting) => ({ noa: '317', effectiveDate: lastQuarter(setting) })),
  offPayroll('retired', 15, (setting) => ({ noa: '302', effectiveDate: lastQuarter(setting), remarks: '389' })),
  offPayroll('transferred', 10, (setting) => transfer(setting, anotherOffice(setting).id)),
  offPayroll('unclear-separation', 3, (setting) => ({ noa: '302', effectiveDate: lastQuarter(setting) })),
  offPayroll('nonpay', 12, (setting) => {
    return { noa: '460', effectiveDate: before(setting.asOf, 20, 300, setting), nteDate: addDays(setting.asOf, 60) };
  }),
  offPayroll('nonpay-expired', 4, (setting) => ({
    noa: '460',
    effectiveDate: before(setting.since, 400, 500, setting),
  })),
  offPayroll('salary-advance', 4, (setting) => ({ noa: 'QSR', effectiveDate: before(setting.asOf, 2, 12, setting) })),
  { name: 'on-no-payroll', per10000: 25, tell: ({ enrollee }) => ({ lines: [atCarrier(enrollee, [160])] }) },
  { name: 'at-no-carrier', per10000: 40, tell: ({ enrollee }) => ({ lines: [onPayroll(enrollee, [163])] }) },
  {
    name: 'new-hire',
    per10000: 50,
    tell: (setting) => {
      const action = { noa: '101', effectiveDate: before(setting.asOf, 10, 80, setting) };
      return because({ lines: [onPayroll(setting.enrollee, [163])] }, setting, 'new-hire', action);
    },
  },
  {
    name: 'carrier-has-old-office',
    per10000: 60,
    tell: (setting) => {
      const { enrollee, random } = setting;
      const payrollOffice = anotherOffice(setting).id;
      const story = paired(onPayroll(enrollee, [161]), atCarrier(enrollee, [161], { payrollOffice }));
      return random.chance(0.5) ? story : because(story, setting, 'transferred', transfer(setting, enrollee.office.id));
    },
  },
  {
    name: 'withheld-for-another-carrier',
    per10000: 25,
    tell: (setting) => {
      const { enrollee } = setting;
      const [, offer] = anotherCarrier(setting) ?? [];
      if (!offer) return null;
      const changes = { enrollmentCode: offer.code, amount: offer.premiums[enrollee.office.payCycle] };
      return paired(onPayroll(enrollee, [162], changes), atCarrier(enrollee, [162]));
    },
  },
  {
    name: 'another-enrollment-code',
    per10000: 110,
    tell: ({ enrollee, random }) => {
      const others = enrollee.carrier.offers.filter((offer) => offer !== enrollee.offer);
      if (others.length === 0) return null;
      return paired(
        onPayroll(enrollee, [164]),
        atCarrier(enrollee, [164], { enrollmentCode: random.pick(others).code }),
      );
    },
  },
  {
    name: 'on-two-payrolls',
    per10000: 15,
    tell: (setting) => {
      const { enrollee } = setting;
      const office = anotherOffice(setting);
      const { id: payrollOffice, agency, pois, payCycle } = office;
      const changes = { payrollOffice, agency, poi: pois[0], amount: enrollee.offer.premiums[payCycle] };
      const { lines } = paired(onPayroll(enrollee, [166]), atCarrier(enrollee, []));
      const story = { lines: [...lines, onPayroll({ ...enrollee, office }, [166], changes)] };
      return because(story, setting, 'transferred', transfer(setting, office.id));
    },
  },
  {
    name: 'at-two-carriers',
    per10000: 10,
    tell: (setting) => {
      const { enrollee } = setting;
      const [carrier, offer] = anotherCarrier(setting) ?? [];
      if (!carrier || !offer) return null;
      const { lines } = paired(onPayroll(enrollee, []), atCarrier(enrollee, [167]));
      return { lines: [...lines, atCarrier({ ...enrollee, carrier }, [167], { enrollmentCode: offer.code })] };
    },
  },
];
