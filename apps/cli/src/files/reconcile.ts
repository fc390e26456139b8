import { maskSsnsIn, parseQuarter, planYearOf, Reference, Refusal, type Quarter, type ReferenceData } from '@cler/fehb';
import { senderInName } from '@cler/formats';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { actionsIn, readActions } from './cause-columns';
import { noticesOf } from './describe-original';
import { listFiles, onDisk } from './disk';
import { EXIT } from '../exit-codes';
import { loadReference } from './reference';
import { namesAndDatesOf, readFiles, writeFindings } from './run-tiers';
import { describeCodes, describeFiles, describeRecords } from './summary';
import { writeTransmissions } from './transmissions';
import { startTaskPool } from './task-pool';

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
  const listed = (await listFiles(paths)).filter(({ path }) => !results.includes(path));
  const reference = await referenceFor(quarter, options.reference);
  const lookUps = new Reference(reference);
  const inputs = listed.map((file) => ({ ...file, known: { from: senderInName(file.name, lookUps), quarter } }));
  const actions = options.actions === undefined ? null : await readActions(options.actions);
  await onDisk('write', out, () => {
    mkdirSync(out, { recursive: true });
    writeFileSync(transmissionsPath, '');
  });

  const pool = await startTaskPool(inputs, reference);
  try {
    const outcome = await readFiles(inputs, { quarter, reference, all }, pool);
    const { transmissions, inForce } = outcome;
    for (const { name, validation } of inForce)
      for (const notice of noticesOf(validation.original))
        console.error(notice.startsWith(maskSsnsIn(name)) ? notice : `${maskSsnsIn(name)}, ${notice}`);
    const tallies = await onDisk('write', out, () => {
      writeTransmissions(transmissionsPath, transmissions);
      return writeFindings(
        findingsPath,
        outcome,
        { files: namesAndDatesOf(inForce), all, showSsns, actions: actions && actionsIn(outcome.joinResult, actions) },
        pool,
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
    await pool.close();
  }
}
