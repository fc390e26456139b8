import { addDays, BLANK_RECORD, Reference, type EnrollmentRecord, type PayCycle } from '@cler/fehb';
import { writeEnrollmentFile } from '@cler/layouts';
import { validateFile } from '@cler/matching';
import fc from 'fast-check';
import { balancesOf, carrierShareOf, PeriodPremiums, PeriodScanner, type StoredPeriod } from '.';

type Totals = Record<string, number[]>;
const TOTALS: Record<number, Record<string, Totals>> = {
  2026: { biweekly: { A11: [400, 450], B71: [350] }, monthly: { A11: [860], B71: [750] } },
  2027: { biweekly: { A11: [420], B71: [360] }, monthly: { A11: [910], B71: [780] } },
};
const biweekly = (first: string) =>
  [0, 1, 2, 3, 4].map((n) => ({ start: addDays(first, 14 * n - 13), end: addDays(first, 14 * n) }));
const OFFICES = [
  { id: '01000001', payCycle: 'biweekly', periods: biweekly('2026-11-28') },
  { id: '02000002', payCycle: 'biweekly', periods: biweekly('2026-12-05') },
  {
    id: '03000003',
    payCycle: 'monthly',
    periods: ['2026-11-30', '2026-12-31', '2027-01-31'].map((end) => ({ start: `${end.slice(0, 8)}01`, end })),
  },
] as const;
const submitter = (id: string) => ({ id, name: id, emails: [], active: true, threshold: '100%', layout: null });
const reference = new Reference({
  offices: OFFICES.map(({ id, payCycle }) => ({ ...submitter(id), payCycle, pois: [] })),
  carriers: [{ ...submitter('ALDER01'), planCodes: ['A1', 'B7'] }],
  planYears: Object.entries(TOTALS).map(([year, byCycle]) => ({
    year: Number(year),
    plans: ['A11', 'B71'].map((code) => ({
      ...{ code, name: code, option: '', enrollmentType: '' },
      rates: Object.entries(byCycle).flatMap(([payCycle, totals]) =>
        totals[code]!.map((total, at) => ({
          ...{ rateType: `Type ${at}`, payCycle: payCycle as PayCycle },
          ...{ employee: 100 * total, government: 0 },
        })),
      ),
    })),
  })),
  defaultThresholds: { payroll: '100%', carrier: '100%' },
});

/** The last has no SSN, and a payroll id means nothing to another office. */
const PEOPLE = [{ ssn: '010231227' }, { ssn: '515034611' }, { ssn: '229100451' }, { payrollId: 'X17' }];
type Line = [person: number, code: string, dollars: number];
interface Sent {
  office: (typeof OFFICES)[number];
  start: string;
  end: string;
  files: Line[][];
}

const sent = (office: number, period: number, ...files: Line[][]): Sent => ({
  office: OFFICES[office]!,
  ...OFFICES[office]!.periods[period]!,
  files,
});

async function stored({ office, start, end, files }: Sent, number: number): Promise<StoredPeriod> {
  const heading = { side: 'payroll', submitter: office.id, quarter: '2026Q4', asOfDate: end } as const;
  const recordOf = ([person, enrollmentCode, dollars]: Line): EnrollmentRecord => ({
    ...{ ...BLANK_RECORD, ...PEOPLE[person], payrollOffice: office.id, firstName: 'AVERY', lastName: 'SAMPLE' },
    ...{ enrollmentCode, amount: 100 * dollars },
  });
  const scans = await Promise.all(
    files.map(async (lines, at) => {
      const text = writeEnrollmentFile({ ...heading, processingCode: 'A', isPayPeriod: true }, lines.map(recordOf));
      const bytes = Buffer.from([...text].join(''));
      const scanner = new PeriodScanner(office.id);
      const source = async function* () {
        yield bytes;
      };
      await validateFile(source, reference, { onBatch: (batch) => scanner.add(batch) });
      return { file: 10 * number + at, scan: scanner.finish() };
    }),
  );
  return {
    office: office.id,
    start,
    end,
    load: () => new PeriodPremiums({ office: office.id, end }, scans, reference),
  };
}

/** Each as "office person expected paid missed". */
async function balances(...periods: Sent[]): Promise<string[]> {
  return balancesOf(await Promise.all(periods.map(stored)))
    .map(({ office, expected, paid, periodsMissed, place: { file, line } }) => {
      const [person] = periods[Math.floor(file / 10)]!.files[file % 10]![line - 2]!;
      return [office, person, expected / 100, paid / 100, periodsMissed].join(' ');
    })
    .sort();
}

/** The rules as they are written, for one person and period at a time. */
function naiveBalances(all: Sent[]): string[] {
  const linesOf = (period: Sent, person: number) => period.files.flat().filter((line) => line[0] === person);
  const paidIn = (period: Sent, person: number) => linesOf(period, person).reduce((sum, line) => sum + line[2], 0);
  const expectedIn = (period: Sent, person: number) => {
    const lines = linesOf(period, person);
    const [, code] = lines.findLast((line) => line[2] > 0) ?? lines.at(-1)!;
    const totals = TOTALS[Number(period.start.slice(0, 4))]![period.office.payCycle]![code];
    const paid = paidIn(period, person);
    return !totals || totals.includes(paid) ? paid : Math.min(...totals);
  };
  const rows = OFFICES.flatMap((office) =>
    PEOPLE.flatMap(({ ssn }, person) => {
      const own = all.filter((each) => each.office === office);
      const present = own.filter((each) => linesOf(each, person).length > 0);
      let [expected, paid, missed] = [0, 0, 0];
      for (const period of own) {
        const earlier = present.findLast(({ end }) => end < period.end);
        const paysElsewhere = (other: Sent) =>
          other.office !== office &&
          other.start <= period.end &&
          other.end >= period.start &&
          paidIn(other, person) > 0;
        if (present.includes(period)) {
          expected += expectedIn(period, person);
          paid += paidIn(period, person);
        } else if (earlier && present.some(({ end }) => end > period.end) && !(ssn && all.some(paysElsewhere))) {
          expected += expectedIn(earlier, person);
          missed++;
        }
      }
      return expected === paid ? [] : [office.id, person, expected, paid, missed].join(' ');
    }),
  );
  return rows.sort();
}

const pays = (dollars: number, code = 'A11'): Line[] => [[0, code, dollars]];

it('expects of a missed period what the one before it did', async () => {
  expect(await balances(sent(0, 0, pays(450)), sent(0, 1, []), sent(0, 2, pays(400)))).toEqual([
    '01000001 0 1300 850 1',
  ]);
});

it('nets out a payment that makes up for a missed one', async () => {
  expect(await balances(sent(0, 0, pays(400)), sent(0, 1, []), sent(0, 2, pays(800)))).toEqual([]);
});

it('takes neither a missing file nor a first or last absence for a missed premium', async () => {
  expect(await balances(sent(0, 0, []), sent(0, 1, pays(400)), sent(0, 3, pays(400)), sent(0, 4, []))).toEqual([]);
});

it('misses no period of which another office paid for a day', async () => {
  const gap = [sent(0, 0, pays(400)), sent(0, 1, []), sent(0, 2, pays(400))];
  expect(await balances(...gap, sent(2, 0, pays(860)))).toEqual([]);
  expect(await balances(...gap, sent(1, 2, pays(400)))).toEqual(['01000001 0 1200 800 1']);
});

it('uses the rates of the year in which a period begins', async () => {
  expect(await balances(sent(0, 3, pays(400)), sent(0, 4, pays(400)))).toEqual(['01000001 0 820 800 0']);
});

it("totals a period's files by code, and gives an invalid code no carrier and no share", async () => {
  const period = await stored(sent(0, 0, [...pays(400), [1, 'ZZ9', 10]], [...pays(50), [2, 'A11', 400]]), 0);
  expect(period.load().payments).toEqual([
    { carrier: 'ALDER01', enrollmentCode: 'A11', enrollees: 2, amount: 85_000, carrierShare: 81_731 },
    { carrier: null, enrollmentCode: 'ZZ9', enrollees: 1, amount: 1_000, carrierShare: null },
  ]);
});

it("rounds the carrier's share half up", () => {
  expect([12, 13, 104, -13].map(carrierShareOf)).toEqual([12, 13, 100, -13]);
  expect(carrierShareOf(14)).toBe(13);
});

it('agrees with a naive ledger on random periods', async () => {
  const line = fc.tuple(
    fc.nat(PEOPLE.length - 1),
    fc.constantFrom('A11', 'A11', 'B71', 'ZZ9'),
    fc.constantFrom(400, 400, 450, 420, 350, 860, 800, 150, 0, -400),
  );
  const files = fc.option(fc.array(fc.array(line, { maxLength: 3 }), { minLength: 1, maxLength: 2 }));
  const periods = OFFICES.flatMap(({ periods: own }, office) =>
    own.map((_, period) => files.map((each) => (each ? [sent(office, period, ...each)] : []))),
  );
  let gaps = 0;
  await fc.assert(
    fc.asyncProperty(fc.tuple(...periods), async (drawn) => {
      const expected = naiveBalances(drawn.flat());
      gaps += expected.filter((row) => !row.endsWith(' 0')).length;
      expect(await balances(...drawn.flat().reverse())).toEqual(expected);
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(gaps).toBeGreaterThan(100);
});
