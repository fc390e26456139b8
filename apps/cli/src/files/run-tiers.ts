import { parseCompactDay, type Quarter, type ReferenceData } from '@cler/fehb';
import { openCases, reconcile, type Reconciliation } from '@cler/matching';
import { appendFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileSource, type InputFile } from './disk';
import { FindingsFile, type FindingsOptions, type FindingsTally } from './findings-file';
import { withProgress } from './progress';
import type { ScannedFile, Transmission } from './transmissions';
import type { Workforce } from './workforce';

const REPORT_EVERY_MS = 100;

/** Tier 1 on every file. The largest go first, so that no thread is left with a big file at the end. */
export function scanAll(files: InputFile[], workforce: Workforce): Promise<ScannedFile[]> {
  return withProgress('Editing', (report) => {
    const timer = setInterval(() => report(workforce.shareScanned()), REPORT_EVERY_MS);
    const scan = async (file: InputFile): Promise<ScannedFile> => ({ ...file, ...(await workforce.scan(file.path)) });
    const scans = new Map(files.toSorted((a, b) => b.bytes - a.bytes).map((file) => [file, scan(file)]));
    return Promise.all(files.flatMap((file) => scans.get(file) ?? [])).finally(() => clearInterval(timer));
  });
}

export function joinAll(
  inForce: Transmission[],
  quarter: Quarter,
  reference: ReferenceData,
  workforce: Workforce,
): Promise<Reconciliation> {
  const files = inForce.flatMap(({ path, scan, validation: { header } }) =>
    header ? { side: header.side, submitter: header.submitter, source: fileSource(path), scan } : [],
  );
  return withProgress('Pairing', (onProgress) =>
    reconcile(
      { quarter, reference, files },
      { onProgress, fetchExcerpt: (file, lines) => workforce.excerpt(inForce[file]?.path ?? '', lines) },
    ),
  );
}

export function namesAndDatesOf(inForce: Transmission[]): FindingsOptions['files'] {
  return inForce.map(({ name, validation }) => ({
    name,
    asOf: parseCompactDay(validation.header?.asOfDate ?? '') ?? '',
  }));
}

/** The settled cases are written beside the open ones, into a file of their own that is then appended. */
export async function writeFindings(
  path: string,
  run: Reconciliation,
  options: FindingsOptions,
  workforce: Workforce,
): Promise<FindingsTally[]> {
  const settledPath = join(dirname(path), `.${basename(path)}.part`);
  const file = new FindingsFile(path, options);
  const writeOpenCases = async (): Promise<FindingsTally> => {
    file.addHeadings();
    file.addCases(openCases(run.holdings));
    if (options.all) for await (const matches of run.plainMatches()) for (const finding of matches) file.add(finding);
    return file.finish();
  };
  try {
    const tallies = await Promise.all([
      workforce.writeSettledCases(settledPath, run.holdings, options),
      writeOpenCases(),
    ]);
    for await (const chunk of fileSource(settledPath)()) appendFileSync(path, chunk);
    return tallies;
  } finally {
    rmSync(settledPath, { force: true });
  }
}
