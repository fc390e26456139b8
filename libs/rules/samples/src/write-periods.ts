import {
  addDays,
  compactDay,
  dayOf,
  endOfPayPeriod,
  firstDayOf,
  payPeriodEnding,
  planYearOf,
  planYearOfPeriod,
  quarterOf,
  totalOf,
  type Cents,
  type Day,
  type EnrollmentRecord,
  type Quarter,
} from '@cler/fehb';
import { Dollars } from '@cler/tables';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Fault } from './careers';
import type { Directory, SampleOffice } from './directory';
import type { Enrollee } from './population';
import { GapPlanner } from './premium-gaps';
import { Random } from './random';
import { EnrollmentFile, requireOnly, startCsv } from './sample-folder';
import { ANSWERS, faultless } from './story';
import { inventProgram, type SampleOptions } from './write-sample';

/** A monthly office has no more in the year of the sample's rates. */
export const MOST_PERIODS = 12;

export interface PeriodsOptions extends SampleOptions {
  periods: number;
  /** A day of the last period. By default it is the quarter's as-of date. */
  until?: Day;
}

export interface SamplePeriods {
  /** The oldest come first, and of those the largest office's. `period` counts an office's from 0. */
  files: { submitter: string; period: number; end: Day; path: string; records: number }[];
  /** The rows of planted-balances.csv that are not zero. */
  balances: number;
}

const PLANTED_FILE = 'planted-balances.csv';
const PLANTED_COLUMNS = 'office,last_name,first_name,balance,periods_missed,gap,period_end';
const PROGRESS_EVERY = 10_000;

/** All begin in the year of the sample's rates, so early in a year they run past `until`. */
function periodEnds(office: SampleOffice, quarter: Quarter, count: number, until: Day): Day[] {
  const year = planYearOf(quarter);
  const ends: Day[] = [];
  for (let end = endOfPayPeriod(office, dayOf(year, 1, 1))!; ; end = endOfPayPeriod(office, addDays(end, 1))!) {
    const period = payPeriodEnding(office, end);
    if (planYearOfPeriod(period) > year || (ends.length >= count && period.start > until)) return ends.slice(-count);
    if (planYearOfPeriod(period) === year) ends.push(end);
  }
}

/** A sample may be written over that of another quarter, whose periods have other names. */
function startPeriodFiles(dir: string, ends: Map<string, Day[]>): Map<string, EnrollmentFile[]> {
  const folder = join(dir, 'periods');
  const heldSample = existsSync(join(dir, PLANTED_FILE));
  const isOwn = (name: string): boolean => heldSample && ends.has(name.replace(/-\d{8}\.txt$/, ''));
  for (const name of requireOnly(folder, isOwn)) rmSync(join(folder, name));
  const start = (submitter: string, end: Day): EnrollmentFile =>
    new EnrollmentFile(join(folder, `${submitter}-${compactDay(end)}.txt`), {
      ...{ side: 'payroll', submitter, processingCode: 'I', isPayPeriod: true },
      ...{ quarter: quarterOf(end), asOfDate: end },
    });
  return new Map([...ends].map(([office, own]) => [office, own.map((end) => start(office, end))]));
}

function lowestTotal({ plans }: Directory, { office, offer }: Enrollee): Cents {
  const { rates } = plans.find(({ code }) => code === offer.code)!;
  return Math.min(...rates.filter(({ payCycle }) => payCycle === office.payCycle).map(totalOf));
}

/** Whom the quarter's payroll files lack, the periods lack too, unless it was only too early for them. */
function firstPeriodPaid(fault: Fault | undefined, periods: number): number {
  if (!fault || fault.lines.some(({ side }) => side === 'payroll')) return 0;
  return fault.story.answer === ANSWERS.timing ? periods - 1 : periods;
}

/**
 * Adds to the sample of the same options: each office's pay-period files in `periods/`, and in planted-balances.csv a
 * row for every enrollee with a gap.
 */
export function writeSamplePeriods(dir: string, options: PeriodsOptions): SamplePeriods {
  const { quarter, directory, careers } = inventProgram(options);
  const { periods, until = firstDayOf(quarter) } = options;
  const ends = new Map(directory.offices.map((office) => [office.id, periodEnds(office, quarter, periods, until)]));
  const filesByOffice = startPeriodFiles(dir, ends);
  const planted = startCsv(join(dir, PLANTED_FILE), PLANTED_COLUMNS);
  const planner = new GapPlanner(periods, Random.seeded(`${options.seed} periods`));

  let balances = 0;
  for (let position = 0; position < options.enrollees; position++) {
    if (position % PROGRESS_EVERY === 0) options.onProgress?.(position);
    const { enrollee, fault } = careers.at(position);
    const { office, offer } = enrollee;
    const record = faultless(enrollee).find(({ side }) => side === 'payroll')!.content as EnrollmentRecord;
    const premium = offer.premiums[office.payCycle]!;
    const files = filesByOffice.get(office.id)!;
    const planned = fault ? null : planner.at(position, office === directory.offices[0]);
    for (let period = firstPeriodPaid(fault, periods); period < periods; period++) {
      const amount = planned ? planned.gap.paid(premium, period - planned.period) : premium;
      if (amount !== null) files[period]!.add(amount === premium ? record : { ...record, amount });
    }
    if (!planned) continue;
    const { gap, period } = planned;
    const balance = gap.balance(premium, lowestTotal(directory, enrollee));
    planted.row([
      ...[office.id, record.lastName.trim(), record.firstName, new Dollars(balance)],
      ...[gap.isMissed ? 1 : 0, gap.name, files[period]!.heading.asOfDate],
    ]);
    if (balance !== 0) balances++;
  }
  planted.flush();

  const files = [...filesByOffice].flatMap(([submitter, own]) =>
    own.map((file, period) => {
      file.finish();
      return { submitter, period, end: file.heading.asOfDate, path: file.path, records: file.totals.count };
    }),
  );
  return { files: files.sort((a, b) => a.end.localeCompare(b.end)), balances };
}
