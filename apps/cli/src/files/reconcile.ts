import {
  addQuarters,
  parseQuarter,
  planYearOf,
  Reference,
  Refusal,
  type Quarter,
  type ReferenceData,
} from '@cler/fehb';
import { senderInName } from '@cler/formats';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findCauses } from './cause-columns';
import { printNoticesOf } from './describe-original';
import { listFiles, onDisk, type InputFile } from './disk';
import { EXIT } from '../exit-codes';
import { FAMILY_FILE, isFamilyResult, requireRoomFor } from '../family/family-file';
import { readFamilyTables } from '../family/family-tables';
import { describeFamilies, runFamilyCheck } from '../family/run-family-check';
import { PreviousQuarter } from './previous-quarter';
import { readActions } from './read-actions';
import { loadReference } from './reference';
import { namesAndDatesOf, readFiles, writeFindings } from './run-tiers';
import { describeCodes, describeFiles, describeRecords } from './summary';
import { writeTransmissions } from './transmissions';
import { startThreads, TaskPool } from './task-pool';

export interface ReconcileOptions {
  quarter: string;
  reference: string;
  out: string;
  all?: boolean;
  actions?: string;
  previous?: string[];
  family?: string[];
  showSsns?: boolean;
}

function requireRates(reference: ReferenceData, quarter: Quarter, dir: string): void {
  const year = planYearOf(quarter);
  if (reference.planYears.some((planYear) => planYear.year === year)) return;
  throw new Refusal(
    'invalid',
    `${dir} has no rates for ${year}. Add OPM's rates file, named as in ${year}-rates.xlsx.`,
  );
}

function asFilesOf(quarter: Quarter, files: InputFile[], data: ReferenceData): InputFile[] {
  const reference = new Reference(data);
  return files.map((file) => ({ ...file, known: { from: senderInName(file.name, reference), quarter } }));
}

async function readPrevious(paths: string[], quarter: Quarter, reference: ReferenceData): Promise<PreviousQuarter> {
  return PreviousQuarter.read(asFilesOf(quarter, await listFiles(paths), reference), quarter, reference);
}

export async function reconcileFiles(paths: string[], options: ReconcileOptions): Promise<void> {
  const { out, all = false, showSsns = false } = options;
  const quarter = parseQuarter(options.quarter);
  const [transmissionsPath, findingsPath] = [join(out, 'transmissions.csv'), join(out, 'findings.csv')];
  const familyPath = join(out, FAMILY_FILE);
  // The results of an earlier run may lie among the files.
  const results = [transmissionsPath, findingsPath, ...((await isFamilyResult(familyPath)) ? [familyPath] : [])];
  const listExcept = async (where: string[], others: string[]): Promise<InputFile[]> =>
    (await listFiles(where)).filter(({ path }) => !others.some((other) => resolve(other) === path));
  const tableFiles = options.family ? await listExcept(options.family, results) : [];
  const listed = await listExcept(paths, [...results, ...tableFiles.map(({ path }) => path)]);
  const threads = startThreads(listed);
  const reference = await loadReference(options.reference);
  const lastQuarter = addQuarters(quarter, -1);
  for (const each of options.previous ? [quarter, lastQuarter] : [quarter])
    requireRates(reference, each, options.reference);
  const inputs = asFilesOf(quarter, listed, reference);
  const actions = options.actions === undefined ? null : await readActions(options.actions);
  const previous = options.previous ? await readPrevious(options.previous, lastQuarter, reference) : null;
  const lookUps = new Reference(reference);
  const tables = await readFamilyTables(tableFiles, lookUps);
  await onDisk('write', out, () => {
    mkdirSync(out, { recursive: true });
    if (results.includes(familyPath)) rmSync(familyPath);
    if (tables.length > 0) requireRoomFor(familyPath);
    writeFileSync(transmissionsPath, '');
  });

  const pool = new TaskPool(threads, reference);
  try {
    const outcome = await readFiles(inputs, { quarter, reference, all }, pool);
    const { transmissions, inForce } = outcome;
    printNoticesOf(inForce);
    const files = namesAndDatesOf(inForce);
    const causes = (actions ?? previous) && (await findCauses(outcome, files, { actions, previous }));
    const tallies = await onDisk('write', out, () => {
      writeTransmissions(transmissionsPath, transmissions);
      return writeFindings(findingsPath, outcome, { files, all, showSsns, causes }, pool);
    });
    const families = await onDisk('write', out, () =>
      runFamilyCheck(familyPath, { quarter, reference: lookUps, inForce, tables }),
    );
    const sections = [
      ...(previous ? [describeFiles(previous.quarter, previous.transmissions)] : []),
      describeFiles(quarter, transmissions),
      describeRecords(inForce, tallies),
      describeCodes(tallies),
      describeFamilies(families),
      [`Wrote ${transmissionsPath}${families ? `, ${findingsPath} and ${familyPath}` : ` and ${findingsPath}`}.`],
    ];
    console.log(sections.map((lines) => lines.join('\n')).join('\n\n'));
    if ([...transmissions, ...(previous?.transmissions ?? [])].some(({ status }) => status === 'rejected'))
      process.exitCode = EXIT.foundWanting;
  } finally {
    await pool.close();
  }
}
