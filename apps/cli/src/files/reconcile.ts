import { parseQuarter, planYearOf, Refusal, type Quarter, type ReferenceData } from '@cler/fehb';
import { csvLine, reconcile, type Reconciliation } from '@cler/matching';
import { accessSync, constants, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readCauses } from './cause-columns';
import { fileSource, listFiles, onDisk, type InputFile } from './disk';
import { EXIT_FILE_REJECTED } from './exit-codes';
import { startReaders } from './file-readers';
import { writeFindings } from './findings-file';
import { withProgress } from './progress';
import { loadReference } from './reference';
import { describeCodes, describeFiles, describeRecords } from './summary';
import { takeInOrder, TRANSMISSION_COLUMNS, transmissionRow, type Transmission } from './transmissions';

export interface ReconcileOptions {
  quarter: string;
  reference: string;
  out: string;
  all?: boolean;
  actions?: string;
  showSsns?: boolean;
}

interface Outcome {
  transmissions: Transmission[];
  inForce: Transmission[];
  run: Reconciliation;
}

async function runTiers(inputs: InputFile[], quarter: Quarter, reference: ReferenceData): Promise<Outcome> {
  const { scanAll, excerpt, close } = await startReaders(inputs, reference);
  try {
    const transmissions = await takeInOrder(await withProgress('Editing', scanAll), quarter);
    const inForce = transmissions.filter(({ status, sameAs }) => status === 'accepted' && !sameAs);
    const files = inForce.flatMap(({ path, scan, validation: { header } }) =>
      header ? { side: header.side, submitter: header.submitter, source: fileSource(path), scan } : [],
    );
    const fetchExcerpt = excerpt && ((file: number, wanted: Int32Array) => excerpt(inForce[file]?.path ?? '', wanted));
    const run = await withProgress('Pairing', (onProgress) =>
      reconcile({ quarter, reference, files }, { onProgress, fetchExcerpt }),
    );
    return { transmissions, inForce, run };
  } finally {
    await close();
  }
}

export async function reconcileFiles(paths: string[], { out, actions, ...options }: ReconcileOptions): Promise<void> {
  const quarter = parseQuarter(options.quarter);
  const [transmissionsPath, findingsPath] = [join(out, 'transmissions.csv'), join(out, 'findings.csv')];
  // The results of an earlier run may lie among the files.
  const results = [resolve(transmissionsPath), resolve(findingsPath)];
  const inputs = (await listFiles(paths)).filter(({ path }) => !results.includes(path));
  const reference = await loadReference(options.reference);
  const year = planYearOf(quarter);
  if (!reference.planYears.some((planYear) => planYear.year === year))
    throw new Refusal(
      'invalid',
      `${options.reference} has no rates for ${year}. Add OPM's rates file, named as in ${year}-rates.xlsx.`,
    );
  const causeOf = actions === undefined ? null : await readCauses(actions, quarter);
  await onDisk('write', out, () => {
    mkdirSync(out, { recursive: true });
    accessSync(out, constants.W_OK);
  });

  const { transmissions, inForce, run } = await runTiers(inputs, quarter, reference);
  const tally = await onDisk('write', out, () => {
    writeFileSync(
      transmissionsPath,
      [TRANSMISSION_COLUMNS, ...transmissions.map(transmissionRow)].map(csvLine).join(''),
    );
    return writeFindings(findingsPath, run, inForce, { ...options, causeOf });
  });

  const sections = [
    describeFiles(quarter, transmissions),
    describeRecords(inForce, run.totals()),
    describeCodes(tally),
    [`Wrote ${transmissionsPath} and ${findingsPath}.`],
  ];
  console.log(sections.map((lines) => lines.join('\n')).join('\n\n'));
  if (transmissions.some(({ status }) => status === 'rejected')) process.exitCode = EXIT_FILE_REJECTED;
}
