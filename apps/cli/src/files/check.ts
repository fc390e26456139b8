import { isFamilyTable } from '@cler/eligibility';
import {
  countOf,
  formatCount,
  formatDay,
  formatMoney,
  maskSsnsIn,
  parseCompactDay,
  Reference,
  sideOf,
  SUBMITTER_NOUN,
} from '@cler/fehb';
import { identify } from '@cler/formats';
import type { Header } from '@cler/layouts';
import {
  reasonsToReject,
  codesOfReasons,
  describeProblem,
  validateFile,
  type RejectionReason,
  type Validation,
} from '@cler/matching';
import { describeOriginal } from './describe-original';
import { onDisk, submittedFile } from './disk';
import { EXIT } from '../exit-codes';
import { checkFamilyTable } from '../family/check-family-table';
import { knownFrom, type KnownFlags } from './known-flags';
import { withProgress } from './progress';
import { loadReference } from './reference';

export interface CheckOptions extends KnownFlags {
  reference: string;
  json?: boolean;
}

const statusOf = (reasons: RejectionReason[]): string => (reasons.length > 0 ? 'rejected' : 'accepted');

function asJson(
  file: string,
  { side, header, detected, counts, total, problems, original }: Validation,
  reasons: RejectionReason[],
): string {
  const answer = {
    file,
    status: statusOf(reasons),
    codes: codesOfReasons(reasons),
    records: counts.details,
    side,
    submitter: header?.submitter ?? null,
    quarter: header?.quarter ?? null,
    periodEnd: header?.isPayPeriod ? parseCompactDay(header.asOfDate) : null,
    detected,
    counts,
    total,
    causes: reasons,
    problems,
    format: original.kind,
    notices: original.notices,
    leftOut: original.leftOut,
    familyMembers: original.familyMembers,
    columns: original.columns,
  };
  return JSON.stringify(answer, null, 2);
}

function describeTime({ quarter, asOfDate, isPayPeriod }: Header): string {
  if (!isPayPeriod) return quarter || 'no quarter';
  const end = parseCompactDay(asOfDate);
  return end ? `the pay period that ends on ${formatDay(end)}` : 'a pay period';
}

function asText(
  file: string,
  { header, detected, counts, total, problems, original }: Validation,
  reasons: RejectionReason[],
): string {
  const lines = [
    `${maskSsnsIn(file)}: ${statusOf(reasons)}`,
    ...reasons.map(({ code, message }) => `  ${code}  ${message}`),
  ];
  if (!header) return lines.join('\n');
  const amount = header.side === 'payroll' ? `, ${formatMoney(total)} in all` : '';
  lines.push(
    '',
    `From ${SUBMITTER_NOUN[header.side]} ${header.submitter} for ${describeTime(header)}. Read as ${detected.replace(/^A /, 'a ')}.`,
    `${countOf(counts.details, 'record')}${amount}: ${formatCount(counts.inError)} in error (${formatCount(counts.rejected)} of them left out), ${formatCount(counts.warnings)} with only a warning.`,
    ...describeOriginal(original),
  );
  if (original.interchanges.some(({ isTest }) => isTest))
    lines.push('ISA15 marks it as a test, so an upload or the hub would reject it. Send it with P.');
  if (problems.length > 0)
    lines.push('', ...problems.map((problem) => `  ${problem.code}  ${describeProblem(problem)}`));
  const unlisted = counts.inError + counts.warnings - new Set(problems.map(({ line }) => line)).size;
  if (unlisted > 0) lines.push(`  … and ${countOf(unlisted, 'more record')}.`);
  return lines.join('\n');
}

export async function check(path: string, options: CheckOptions): Promise<void> {
  const reference = new Reference(await loadReference(options.reference));
  const known = knownFrom(options, reference);
  const file = await submittedFile(path, known);
  const isTable = (await onDisk('read', path, () => identify(file, reference))).kind === 'roster';
  if (isTable && (await isFamilyTable(file))) return checkFamilyTable(file, reference, options.json);
  let read = 0;
  const validation = await withProgress('Checking', (report) =>
    onDisk('read', path, () =>
      validateFile(file, reference, { onBytes: (bytes) => report((read += bytes) / file.bytes) }),
    ),
  );
  const signedIn = known.from === undefined ? undefined : { side: sideOf(known.from), submitter: known.from };
  const reasons = reasonsToReject(validation, {
    signedIn,
    expectedQuarter: known.quarter,
    expectedPeriodEnd: known.periodEnd,
  });
  console.log((options.json ? asJson : asText)(file.name, validation, reasons));
  if (reasons.length > 0) process.exitCode = EXIT.foundWanting;
}
