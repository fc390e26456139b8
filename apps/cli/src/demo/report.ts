import { CAUSE_TITLES, type Cause } from '@cler/causes';
import { countOf, formatCount, formatMoney, RECORD_CODES, type Quarter, type RecordCode } from '@cler/fehb';
import type { overviewView } from '@cler/reconciliation';
import type { z } from 'zod';
import type { Listed } from './known-discrepancies';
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

const MOST_CAUSES_SHOWN = 5;

export function describeCauses(discrepancies: Listed[]): string {
  const causes = discrepancies.flatMap(({ cause }) => (cause ? [cause as Cause] : []));
  const commonest = [...new Set(causes)]
    .map((cause) => ({ cause, count: causes.filter((each) => each === cause).length }))
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_CAUSES_SHOWN);
  return [
    '',
    `${formatCount(causes.length)} of them have a likely cause. The commonest:`,
    ...commonest.map(({ cause, count }) => `  ${formatCount(count).padStart(5)}  ${CAUSE_TITLES[cause]}`),
  ].join('\n');
}

export function describeHistory(history: Map<Quarter, Listed[]>): string {
  const headings = ['Quarter', 'Discrepancies', 'With a cause', 'Left from before'];
  const lines = [...history].map(([quarter, all], index) => {
    const left = all.filter(({ failCount }) => failCount > 1).length;
    const cells = [quarter, all.length, all.filter(({ cause }) => cause).length, left];
    const ofEndedPlan = quarter.endsWith('Q1') ? all.filter(({ cause }) => cause === 'plan-ended').length : 0;
    const remarks = [
      index === 0 && 'No earlier quarter to compare with.',
      ofEndedPlan > 0 && `${formatCount(ofEndedPlan)} are from a plan that ended with the year.`,
    ];
    return [
      ...cells.map((cell, at) => String(cell).padStart(headings[at]?.length ?? 0)),
      remarks.filter(Boolean).join(' '),
    ];
  });
  return ['', ...[headings, ...lines].map((cells) => cells.join('  ').trimEnd())].join('\n');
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
