import { parseQuarter, planYearOf, Refusal, type Quarter, type ReferenceData } from '@cler/fehb';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { actionsIn, readActions } from './cause-columns';
import { listFiles, onDisk } from './disk';
import { EXIT } from '../exit-codes';
import { loadReference } from './reference';
import { namesAndDatesOf, readFiles, writeFindings } from './run-tiers';
import { describeCodes, describeFiles, describeRecords } from './summary';
import { writeTransmissions } from './transmissions';
import { hireWorkforce } from './workforce';

export interface ReconcileOptions {
  quarter: string;
  reference: string;
  out: string;
  all?: boolean;
  actions?: string;
  showSsns?: boolean;
}

async function referenceFor(quarter: Quarter, dir: string): Promise<ReferenceData> {
  const reference = await loadReference(dir);
  const year = planYearOf(quarter);
  if (reference.planYears.some((planYear) => planYear.year === year)) return reference;
  throw new Refusal(
    'invalid',
    `${dir} has no rates for ${year}. Add OPM's rates file, named as in ${year}-rates.xlsx.`,
  );
}

export async function reconcileFiles(paths: string[], options: ReconcileOptions): Promise<void> {
  const { out, all = false, showSsns = false } = options;
  const quarter = parseQuarter(options.quarter);
  const [transmissionsPath, findingsPath] = [join(out, 'transmissions.csv'), join(out, 'findings.csv')];
  // The results of an earlier run may lie among the files.
  const results = [resolve(transmissionsPath), resolve(findingsPath)];
  const inputs = (await listFiles(paths)).filter(({ path }) => !results.includes(path));
  const reference = await referenceFor(quarter, options.reference);
  const actions = options.actions === undefined ? null : await readActions(options.actions);
  await onDisk('write', out, () => {
    mkdirSync(out, { recursive: true });
    writeFileSync(transmissionsPath, '');
  });

  const workforce = await hireWorkforce(inputs, reference);
  try {
    const outcome = await readFiles(inputs, { quarter, reference, all }, workforce);
    const { transmissions, inForce } = outcome;
    const tallies = await onDisk('write', out, () => {
      writeTransmissions(transmissionsPath, transmissions);
      return writeFindings(
        findingsPath,
        outcome,
        { files: namesAndDatesOf(inForce), all, showSsns, actions: actions && actionsIn(outcome.holdings, actions) },
        workforce,
      );
    });
    const sections = [
      describeFiles(quarter, transmissions),
      describeRecords(inForce, tallies),
      describeCodes(tallies),
      [`Wrote ${transmissionsPath} and ${findingsPath}.`],
    ];
    console.log(sections.map((lines) => lines.join('\n')).join('\n\n'));
    if (transmissions.some(({ status }) => status === 'rejected')) process.exitCode = EXIT.foundWanting;
  } finally {
    await workforce.close();
  }
}
