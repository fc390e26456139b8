import { countOf, formatCount, formatMoney, RECORD_CODES, type Quarter, type RecordCode } from '@cler/fehb';
import type { overviewView } from '@cler/reconciliation';
import type { z } from 'zod';
import type { Played } from './play-quarter';
import type { SignIn } from './sign-ins';

export function describeQuarter(
  quarter: Quarter,
  { sent, silent }: Played,
  overview: z.infer<typeof overviewView>,
): string {
  return [
    '',
    `Files of ${quarter}`,
    ...sent.flatMap(({ name, status, records, causes }) => [
      `  ${name.padEnd(16)} ${status.padEnd(9)} ${countOf(records, 'record').padStart(15)}`,
      ...causes.map(({ code, message }) => `      ${code}  ${message}`),
    ]),
    ...(silent
      ? [`  Office ${silent.submitter} sent nothing. It has been reminded, and its enrollees are not compared.`]
      : []),
    '',
    `${countOf(overview.total, 'discrepancy', 'discrepancies')}, with ${formatMoney(overview.unpaid + overview.uncovered)} of premiums a year at stake`,
    ...overview.byCode.map(
      ({ code, count }) => `  ${formatCount(count).padStart(5)}  ${code}  ${RECORD_CODES[code as RecordCode]}`,
    ),
    `  ${formatCount(overview.escalated).padStart(5)}  escalated to OPM, as they have come back quarter after quarter`,
  ].join('\n');
}

export function describeVisit(url: string, signIns: SignIn[], places: Record<string, string>): string {
  return [
    '',
    ...Object.entries(places).map(([what, where]) => `${what.padEnd(16)}${where}`),
    '',
    `Open ${url} and sign in as any of these:`,
    ...signIns.map(({ title, email, password }) => `  ${title.padEnd(16)}${email.padEnd(22)}${password}`),
    '',
    'Press Ctrl-C to stop.',
  ].join('\n');
}
