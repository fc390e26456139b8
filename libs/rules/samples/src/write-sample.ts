import {
  DEFAULT_THRESHOLD,
  errorsAllowed,
  firstDayOf,
  isError,
  planYearOf,
  type Plan,
  type Quarter,
  type Side,
} from '@cler/fehb';
import { join } from 'node:path';
import { Careers } from './careers';
import { inventDirectory, type Directory } from './directory';
import { FamilyTables, type FamilyTableFile } from './family-tables';
import { INVENTED_NAMES, type Names } from './names';
import { ACTION_COLUMNS, actionRow, isSent, PLANTED_COLUMNS, plantedRow } from './planted';
import { Population } from './population';
import { Random } from './random';
import { startCsv, startFiles, writeReference, type EnrollmentFile } from './sample-folder';
import { faultless, type SampleLine } from './story';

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
  /** Whether to write the carriers' family members too. They change no other file. */
  households?: boolean;
  /** Hears how many enrollees have been written. */
  onProgress?: (enrollees: number) => void;
}

export interface Sample {
  /** Each side's largest submitter comes first. */
  files: { side: Side; submitter: string; path: string; records: number }[];
  /** One for each carrier that sends members, the largest first. */
  familyTables: FamilyTableFile[];
  /** The rows of planted.csv. */
  findings: number;
  /** The enrollees with a discrepant or rejected record. */
  discrepant: number;
}

const PROGRESS_EVERY = 10_000;
const failsAnEdit = ({ codes }: SampleLine): boolean => codes.some((code) => code <= 112);

export function inventProgram(options: SampleOptions): { quarter: Quarter; directory: Directory; careers: Careers } {
  const { enrollees, seed, quarter = DEFAULT_SAMPLE_QUARTER, plans, names = INVENTED_NAMES } = options;
  const random = Random.seeded(seed);
  const directory = inventDirectory(enrollees, planYearOf(quarter), random.for(1), plans);
  const population = new Population(enrollees, random.for(2), names);
  return { quarter, directory, careers: new Careers(enrollees, quarter, directory, population, random.for(3)) };
}

export function finishFiles(files: Map<string, EnrollmentFile>): Sample['files'] {
  return [...files.values()].map((file) => {
    file.finish();
    return { side: file.heading.side, submitter: file.heading.submitter, path: file.path, records: file.totals.count };
  });
}

/** A small file must not be rejected for the errors that are planted in it. */
function staysWithinThresholds(lines: SampleLine[], files: Map<string, EnrollmentFile>): boolean {
  return lines.filter(failsAnEdit).every(({ submitter }) => {
    const { errors, totals } = files.get(submitter)!;
    return errors < errorsAllowed(DEFAULT_THRESHOLD, totals.count + 1);
  });
}

/**
 * Writes a synthetic quarter in flat memory: `reference/`, `files/`, the personnel actions behind its faults in
 * actions.csv, and in planted.csv a row for every record that a reconciliation must not find `matched`.
 */
export function writeSample(dir: string, options: SampleOptions): Sample {
  const { quarter, directory, careers } = inventProgram(options);
  const files = startFiles(dir, directory, quarter);
  writeReference(dir, directory, quarter);
  const planted = startCsv(join(dir, 'planted.csv'), PLANTED_COLUMNS);
  const actions = startCsv(join(dir, 'actions.csv'), ACTION_COLUMNS);
  const { households, seed, names = INVENTED_NAMES } = options;
  const family = households
    ? new FamilyTables(dir, directory, firstDayOf(quarter), Random.seeded(seed).for(4), names)
    : null;
  const add = (sent: SampleLine): number => {
    const line = files.get(sent.submitter)!.add(sent.content);
    family?.noteLine(sent, line);
    return line;
  };

  let [findings, discrepant] = [0, 0];
  for (let position = 0; position < options.enrollees; position++) {
    if (position % PROGRESS_EVERY === 0) options.onProgress?.(position);
    const { enrollee, fault, closingActions } = careers.at(position);
    for (const action of fault?.actions ?? closingActions ?? []) if (isSent(action)) actions.row(actionRow(action));
    if (!fault || !staysWithinThresholds(fault.lines, files)) {
      for (const sent of faultless(enrollee)) add(sent);
      family?.addHousehold(position);
      continue;
    }
    for (const sent of fault.lines) {
      const line = add(sent);
      if (sent.codes.length === 0) continue;
      if (failsAnEdit(sent)) files.get(sent.submitter)!.errors++;
      planted.row(plantedRow(sent, line, position, fault, quarter));
      findings++;
    }
    family?.addHousehold(position);
    if (fault.lines.some(({ codes }) => codes.some(isError))) discrepant++;
  }
  planted.flush();
  actions.flush();
  return { files: finishFiles(files), familyTables: family?.finish() ?? [], findings, discrepant };
}
