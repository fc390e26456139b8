import { isFamilyTable } from '@cler/eligibility';
import { countOf, maskSsnsIn, parseCompactDay, Refusal, type Quarter, type ReferenceData } from '@cler/fehb';
import { findingsOfRules, reconcile, type RecordFinding, type JoinResult } from '@cler/matching';
import { appendFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { asSubmitted, bytesIn, fileSource, type InputFile } from './disk';
import { FindingsFile, type FindingsOptions, type FindingsTally } from './findings-file';
import { withProgress } from './progress';
import { takeInOrder, type Transmission, type ValidatedFile } from './transmissions';
import type { TaskPool } from './task-pool';

/** What is left of a run once its files are read. The scans, an eighth of a gigabyte at full size, are not. */
export interface Outcome {
  transmissions: Transmission[];
  inForce: Transmission[];
  /** They take no part in the run, but may explain its findings. */
  payPeriods: ValidatedFile[];
  joinResult: JoinResult;
  /** Only where every record is to be listed. */
  plainMatches: AsyncIterable<RecordFinding[]> | null;
}

function setPayPeriodsApart(files: ValidatedFile[]): Record<'ofQuarter' | 'payPeriods', ValidatedFile[]> {
  const payPeriods = files.filter(({ validation }) => validation.header?.isPayPeriod);
  const ofQuarter = files.filter(({ validation }) => !validation.header?.isPayPeriod);
  const [first] = payPeriods;
  if (first && ofQuarter.length === 0)
    throw new Refusal('invalid', "These are all pay-period files. Give them to cler premiums, or name a quarter's.");
  if (first) {
    const others = payPeriods.length > 1 ? `, with ${countOf(payPeriods.length - 1, 'other')}` : '';
    console.error(
      `${maskSsnsIn(first.name)} is left out${others}: a pay-period file takes no part in a quarter's run, and counts only for causes.`,
    );
  }
  return { ofQuarter, payPeriods };
}

/** Taken for a carrier's roster, its members would all look like enrollees with no payroll record. */
async function withoutFamilyTables(files: ValidatedFile[]): Promise<ValidatedFile[]> {
  const others: ValidatedFile[] = [];
  for (const file of files) {
    if (file.validation.original.kind === 'roster' && (await isFamilyTable(asSubmitted(file))))
      console.error(`${maskSsnsIn(file.name)} is left out: it is a table of family members. Give it with --family.`);
    else others.push(file);
  }
  return others;
}

export async function readFiles(
  inputs: InputFile[],
  { quarter, reference, all }: { quarter: Quarter; reference: ReferenceData; all: boolean },
  pool: TaskPool,
): Promise<Outcome> {
  const scanned = await pool.scanAll(inputs, 'scan', (file) => [file]);
  const validated = scanned.map(([file, { validation }]) => ({ ...file, validation }));
  const { ofQuarter, payPeriods } = setPayPeriodsApart(validated);
  const transmissions = await takeInOrder(await withoutFamilyTables(ofQuarter), { expectedQuarter: quarter });
  const inForce = transmissions.filter(({ status, sameAs }) => status === 'accepted' && !sameAs);
  const scans = new Map(scanned.map(([file, { scan }]) => [file.path, scan]));
  const files = inForce.flatMap(({ validation: { header }, ...file }) => {
    const scan = scans.get(file.path);
    return header && scan ? { side: header.side, submitter: header.submitter, source: asSubmitted(file), scan } : [];
  });
  const inputAt = (index: number): InputFile => {
    const { path = '', name = '', bytes = 0, known } = inForce[index] ?? {};
    return { path, name, bytes, known };
  };
  const run = await withProgress('Pairing', (report) =>
    reconcile(
      { quarter, reference, files },
      {
        readExcerpts: (requests) =>
          pool.runAll(
            'excerpt',
            requests.map(({ file, selection }) => [inputAt(file), selection]),
            (bytes) => report(bytes / bytesIn(inForce)),
          ),
      },
    ),
  );
  const plainMatches = all ? run.plainMatches() : null;
  return { transmissions, inForce, payPeriods, joinResult: run.joinResult, plainMatches };
}

export function namesAndDatesOf(inForce: Transmission[]): FindingsOptions['files'] {
  return inForce.map(({ name, validation }) => ({
    name,
    asOf: parseCompactDay(validation.header?.asOfDate ?? '') ?? '',
  }));
}

/** The findings of the join are written at the same time as those of the rules, into a file of their own that is then appended. */
export async function writeFindings(
  path: string,
  { joinResult, plainMatches }: Outcome,
  options: FindingsOptions,
  pool: TaskPool,
): Promise<FindingsTally[]> {
  const partPath = join(dirname(path), `.${basename(path)}.part`);
  const file = new FindingsFile(path, options);
  const writeFindingsOfRules = async (report: (share: number) => void): Promise<FindingsTally> => {
    file.addHeadings();
    const open = joinResult.files.reduce((sum, joined) => sum + joined.open.length, 0);
    file.addFindings(findingsOfRules(joinResult), (records) => report(records / open));
    for await (const matches of plainMatches ?? []) for (const finding of matches) file.add(finding);
    return file.finish();
  };
  try {
    const tallies = await Promise.all([
      pool.runAside('writeFindingsOfJoin', partPath, joinResult, options),
      withProgress('Comparing', writeFindingsOfRules),
    ]);
    for await (const chunk of fileSource(partPath)()) appendFileSync(path, chunk);
    return tallies;
  } finally {
    rmSync(partPath, { force: true });
  }
}
