import {
  countOf,
  formatCount,
  maskSsnsIn,
  RECORD_CODES,
  RECORD_STATUSES,
  SIDES,
  type RecordStatus,
  type Side,
} from '@cler/fehb';
import type { FindingsTally } from './findings-file';
import type { Transmission } from './transmissions';

const cell = (count: number): string => formatCount(count).padStart(12);

export function describeFiles(subject: string, transmissions: Transmission[]): string[] {
  const counts = (['accepted', 'superseded', 'rejected'] as const).flatMap((status) => {
    const { length } = transmissions.filter((each) => each.status === status);
    return length > 0 ? `${formatCount(length)} ${status}` : [];
  });
  return [
    `${subject}, ${countOf(transmissions.length, 'file')}: ${counts.join(', ')}.`,
    ...transmissions.flatMap(({ name, reasons }) =>
      reasons.map(({ code, message }) => `  ${maskSsnsIn(name)}  ${code}  ${message}`),
    ),
  ];
}

const sumOf = (counts: (number | undefined)[]): number => counts.reduce<number>((sum, count = 0) => sum + count, 0);

export function describeRecords(inForce: Transmission[], tallies: FindingsTally[]): string[] {
  const reported = (side: Side, status: RecordStatus): number =>
    sumOf(tallies.map(({ byStatus }) => byStatus[side][status]));
  const matched = (side: Side): number =>
    sumOf(inForce.map(({ validation }) => (validation.side === side ? validation.counts.details : 0))) -
    sumOf(RECORD_STATUSES.map((status) => reported(side, status)));
  return [
    `${'Records'.padEnd(14)}${'Payroll'.padStart(12)}${'Carrier'.padStart(12)}`,
    ...RECORD_STATUSES.toReversed().map((status) => {
      const cells = SIDES.map((side) => cell(status === 'matched' ? matched(side) : reported(side, status)));
      return `  ${status.padEnd(12)}${cells.join('')}`;
    }),
  ];
}

export function describeCodes(tallies: FindingsTally[]): string[] {
  const lines = Object.entries(RECORD_CODES).flatMap(([code, title]) => {
    const count = sumOf(tallies.map(({ byCode }) => byCode[Number(code)]));
    return count > 0 ? `  ${code} ${cell(count)}  ${title}` : [];
  });
  if (lines.length === 0) return ['No record has a code.'];
  const suggestions = sumOf(tallies.map((tally) => tally.suggestions));
  if (suggestions > 0) lines.push('', `A likely counterpart is suggested for ${countOf(suggestions, 'record')}.`);
  return [`Code  ${'Records'.padStart(12)}`, ...lines];
}
