import { countOf, formatCount, formatMoney, maskSsnsIn, SUBMITTER_NOUN } from '@cler/fehb';
import {
  causesToReject,
  codesOfCauses,
  describeProblem,
  validateFile,
  type Cause,
  type Validation,
} from '@cler/matching';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { fileSource, onDisk } from './disk';
import { EXIT } from '../exit-codes';
import { withProgress } from './progress';
import { loadReference } from './reference';

export interface CheckOptions {
  reference: string;
  json?: boolean;
}

const statusOf = (causes: Cause[]): string => (causes.length > 0 ? 'rejected' : 'accepted');

function asJson(
  file: string,
  { side, header, detected, counts, total, problems }: Validation,
  causes: Cause[],
): string {
  const answer = {
    file,
    status: statusOf(causes),
    codes: codesOfCauses(causes),
    records: counts.details,
    side,
    submitter: header?.submitter ?? null,
    quarter: header?.quarter ?? null,
    detected,
    counts,
    total,
    causes,
    problems,
  };
  return JSON.stringify(answer, null, 2);
}

function asText(file: string, { header, detected, counts, total, problems }: Validation, causes: Cause[]): string {
  const lines = [
    `${maskSsnsIn(file)}: ${statusOf(causes)}`,
    ...causes.map(({ code, message }) => `  ${code}  ${message}`),
  ];
  if (!header) return lines.join('\n');
  const amount = header.side === 'payroll' ? `, ${formatMoney(total)} in all` : '';
  lines.push(
    '',
    `From ${SUBMITTER_NOUN[header.side]} ${header.submitter} for ${header.quarter}. Read as ${detected}.`,
    `${countOf(counts.details, 'record')}${amount}: ${formatCount(counts.inError)} in error (${formatCount(counts.rejected)} of them left out), ${formatCount(counts.warnings)} with only a warning.`,
  );
  if (problems.length > 0)
    lines.push('', ...problems.map((problem) => `  ${problem.code}  ${describeProblem(problem)}`));
  const unlisted = counts.inError + counts.warnings - new Set(problems.map(({ line }) => line)).size;
  if (unlisted > 0) lines.push(`  … and ${countOf(unlisted, 'more record')}.`);
  return lines.join('\n');
}

export async function check(path: string, options: CheckOptions): Promise<void> {
  const { size } = await onDisk('read', path, () => statSync(path));
  const reference = await loadReference(options.reference);
  let read = 0;
  const validation = await withProgress('Checking', (report) =>
    onDisk('read', path, () =>
      validateFile(fileSource(path), reference, { onBytes: (bytes) => report((read += bytes) / size) }),
    ),
  );
  const causes = causesToReject(validation);
  console.log((options.json ? asJson : asText)(basename(path), validation, causes));
  if (causes.length > 0) process.exitCode = EXIT.foundWanting;
}
