import { firstDayOf, planYearOf, Refusal, type EnrollmentRecord, type Plan, type Quarter, type Side } from '@cler/fehb';
import { writeDetail, writeFooter, writeHeader, type FileHeading } from '@cler/layouts';
import { CsvWriter } from '@cler/matching';
import type { CsvRow } from '@cler/tables';
import { appendFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Directory } from './directory';

const BUFFER_BYTES = 1 << 17;

/** Hundreds are written at once, so none is held open. */
class TextFile {
  private readonly buffer = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  private filled = 0;

  constructor(readonly path: string) {
    writeFileSync(path, '');
  }

  write(text: string): void {
    if (this.filled + 3 * text.length > BUFFER_BYTES) this.flush();
    this.filled += this.buffer.write(text, this.filled);
  }

  flush(): void {
    appendFileSync(this.path, this.buffer.subarray(0, this.filled));
    this.filled = 0;
  }
}

export const fileNameOf = (side: Side, submitter: string): string =>
  `${side === 'payroll' ? 'P' : 'C'}-${submitter}.txt`;

export class EnrollmentFile {
  readonly totals = { count: 0, total: 0 };
  errors = 0;
  private readonly text: TextFile;

  constructor(
    readonly path: string,
    readonly heading: FileHeading,
  ) {
    this.text = new TextFile(path);
    this.text.write(`${writeHeader(heading)}\n`);
  }

  /** Returns the line's number. */
  add(content: EnrollmentRecord | string): number {
    const isText = typeof content === 'string';
    this.text.write(`${isText ? content : writeDetail(this.heading.side, content)}\n`);
    if (!isText) this.totals.total += content.amount ?? 0;
    return ++this.totals.count + 1;
  }

  finish(): void {
    this.text.write(`${writeFooter(this.heading, this.totals)}\n`);
    this.text.flush();
  }
}

/** Makes the folder, and refuses one with a file that would be taken for part of the sample. Gives the files that it has. */
export function requireOnly(folder: string, isOwn: (name: string) => boolean): string[] {
  mkdirSync(folder, { recursive: true });
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  const stray = names.find((name) => !isOwn(name));
  if (stray)
    throw new Refusal('conflict', `${folder} holds ${stray}, which is no part of this sample. Choose an empty folder.`);
  return names;
}

/** Starts `files/`, with a file for each submitter, by id. */
export function startFiles(
  dir: string,
  { offices, carriers }: Directory,
  quarter: Quarter,
): Map<string, EnrollmentFile> {
  const folder = join(dir, 'files');
  const senders = [
    ...offices.map(({ id }) => ({ side: 'payroll' as const, submitter: id })),
    ...carriers.map(({ id }) => ({ side: 'carrier' as const, submitter: id })),
  ];
  const names = senders.map(({ side, submitter }) => fileNameOf(side, submitter));
  requireOnly(folder, (name) => names.includes(name));
  return new Map(
    senders.map((sender, index) => {
      const heading = { ...sender, quarter, asOfDate: firstDayOf(quarter), processingCode: 'I' as const };
      return [sender.submitter, new EnrollmentFile(join(folder, names[index]!), heading)];
    }),
  );
}

export function startCsv(path: string, headings: string): CsvWriter {
  writeFileSync(path, `${headings}\n`);
  return new CsvWriter((bytes) => appendFileSync(path, bytes));
}

export function writeReference(
  dir: string,
  { offices, carriers, plans, lastYearsPlans }: Directory,
  quarter: Quarter,
): void {
  mkdirSync(join(dir, 'reference'), { recursive: true });
  const write = (name: string, headings: string, rows: CsvRow[]): void => {
    const csv = startCsv(join(dir, 'reference', name), headings);
    for (const row of rows) csv.row(row);
    csv.flush();
  };
  write(
    'offices.csv',
    'id,name,pay_cycle,email,threshold,pois,pay_period_end',
    offices.map((each) => [
      each.id,
      each.name,
      each.payCycle,
      each.emails.join(' '),
      each.threshold,
      each.pois.join(' '),
      each.payPeriodEnd,
    ]),
  );
  write(
    'carriers.csv',
    'id,name,email,threshold,plan_codes',
    carriers.map((each) => [each.id, each.name, each.emails.join(' '), each.threshold, each.planCodes.join(' ')]),
  );
  write('staff.csv', 'role,email', [
    ['opm', 'opm@example.org'],
    ['admin', 'admin@example.org'],
  ]);
  const successors = carriers
    .flatMap(({ offers }) => offers)
    .flatMap(({ code, predecessor }) => (predecessor ? [[planYearOf(quarter), predecessor.code, code]] : []));
  write('successors.csv', 'year,old_code,new_code', successors);
  write(`${planYearOf(quarter)}-rates.csv`, RATE_COLUMNS, rateRows(plans));
  // The files of the quarter before can be read only with the rates of their own year.
  if (quarter.endsWith('Q1')) write(`${planYearOf(quarter) - 1}-rates.csv`, RATE_COLUMNS, rateRows(lastYearsPlans));
}

const RATE_COLUMNS =
  'Plan Code,Enrollment Code,Rate Type,Plan Code Option Type,Enrollment Type,Biweekly/Monthly,Employee Pays,Government Pays,Plan Code Name';

function rateRows(plans: Plan[]): CsvRow[] {
  return plans.flatMap(({ code, name, option, enrollmentType, rates }) =>
    rates.map(({ rateType, payCycle, employee, government }) => [
      ...[code.slice(0, 2), code.slice(2), rateType, option, enrollmentType, payCycle],
      ...[(employee / 100).toFixed(2), (government / 100).toFixed(2), name],
    ]),
  );
}
