import { DEFAULT_THRESHOLD, errorsAllowed, isError, planYearOf, type Plan, type Quarter, type Side } from '@cler/fehb';
import type { CsvRow } from '@cler/tables';
import { join } from 'node:path';
import { Random } from './random';
import { inventDirectory, type Directory } from './directory';
import { FaultPlanner } from './fault-planner';
import { INVENTED_NAMES, type Names } from './names';
import { Population, type Enrollee } from './population';
import { fileNameOf, startCsv, startFiles, writeReference, type EnrollmentFile } from './sample-folder';
import { faultless, type Sent, type Story } from './story';

export const DEFAULT_SAMPLE_QUARTER: Quarter = '2026Q4';
/** Each position needs two SSNs, for a leaver and a joiner. */
export const MOST_ENROLLEES = 44_000_000;

export interface SampleOptions {
  enrollees: number;
  seed: string | number;
  quarter?: Quarter;
  /** Invented where left out. */
  plans?: Plan[];
  names?: Names;
  /** Hears how many enrollees have been written. */
  onProgress?: (enrollees: number) => void;
}

export interface Sample {
  /** Each side's largest submitter comes first. */
  files: { side: Side; submitter: string; path: string; records: number }[];
  /** The rows of planted.csv. */
  findings: number;
  /** The enrollees with a discrepant or rejected record. */
  discrepant: number;
}

const PROGRESS_EVERY = 10_000;
const failsAnEdit = ({ codes }: Sent): boolean => codes.some((code) => code <= 112);

export function inventProgram({
  enrollees,
  seed,
  quarter = DEFAULT_SAMPLE_QUARTER,
  plans,
  names = INVENTED_NAMES,
}: SampleOptions): {
  quarter: Quarter;
  random: Random;
  directory: Directory;
  population: Population;
} {
  const random = Random.seeded(seed);
  const directory = inventDirectory(enrollees, planYearOf(quarter), random.for(1), plans);
  return {
    quarter,
    random,
    directory,
    population: new Population(enrollees, quarter, directory, random.for(2), names),
  };
}

export function finishFiles(files: Map<string, EnrollmentFile>): Sample['files'] {
  return [...files.values()].map((file) => {
    file.finish();
    return { side: file.heading.side, submitter: file.heading.submitter, path: file.path, records: file.totals.count };
  });
}

/** A small file must not be rejected for the errors that are planted in it. */
function staysWithinThresholds({ lines }: Story, files: Map<string, EnrollmentFile>): boolean {
  return lines.filter(failsAnEdit).every(({ submitter }) => {
    const { errors, totals } = files.get(submitter)!;
    return errors < errorsAllowed(DEFAULT_THRESHOLD, totals.count + 1);
  });
}

function plantedRow(sent: Sent, line: number, fault: string, enrollee: Enrollee, { behind }: Story): CsvRow {
  const { side, submitter, codes, rule } = sent;
  const status = sent.rejected ? 'rejected' : codes.some(isError) ? 'discrepant' : 'warning';
  const file = fileNameOf(side, submitter);
  return [side, submitter, file, line, status, codes.join(' '), rule, behind?.cause, fault, enrollee.position];
}

function actionRow({ office, payrollRecord }: Enrollee, { action }: NonNullable<Story['behind']>): CsvRow {
  const { noa, effectiveDate, nteDate, remarks, poi, gainingOffice } = action;
  return [office.id, payrollRecord.ssn, noa, effectiveDate, nteDate, remarks, poi, gainingOffice];
}

/**
 * Writes a synthetic quarter in flat memory: `reference/`, `files/`, the personnel actions behind its faults in
 * actions.csv, and in planted.csv a row for every record that a reconciliation must not find `matched`.
 */
export function writeSample(dir: string, options: SampleOptions): Sample {
  const { quarter, random, directory, population } = inventProgram(options);
  const planner = new FaultPlanner(options.enrollees, quarter, directory, population, random.for(3));
  const files = startFiles(dir, directory, quarter);
  writeReference(dir, directory, quarter);
  const planted = startCsv(join(dir, 'planted.csv'), 'side,submitter,file,line,status,codes,rule,cause,fault,enrollee');
  const actions = startCsv(
    join(dir, 'actions.csv'),
    'payroll_office,ssn,noa,effective_date,nte_date,remarks,poi,gaining_office',
  );

  let [findings, discrepant] = [0, 0];
  for (let position = 0; position < options.enrollees; position++) {
    const { enrollee, fault, story: wished } = planner.at(position);
    const story = wished && staysWithinThresholds(wished, files) ? wished : faultless(enrollee);
    for (const sent of story.lines) {
      const file = files.get(sent.submitter)!;
      const line = file.add(sent.content);
      if (sent.codes.length === 0) continue;
      if (failsAnEdit(sent)) file.errors++;
      planted.row(plantedRow(sent, line, fault, enrollee, story));
      findings++;
    }
    if (story.lines.some(({ codes }) => codes.some(isError))) discrepant++;
    if (story.behind) actions.row(actionRow(enrollee, story.behind));
    if (position % PROGRESS_EVERY === 0) options.onProgress?.(position);
  }
  planted.flush();
  actions.flush();
  return { files: finishFiles(files), findings, discrepant };
}
