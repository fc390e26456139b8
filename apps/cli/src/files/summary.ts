import { countOf, formatCount, maskSsnsIn, RECORD_CODES, RECORD_STATUSES, SIDES, type Quarter } from '@cler/fehb';
import type { StatusCounts } from '@cler/matching';
import type { FindingsTally } from './findings-file';
import type { Transmission } from './transmissions';

const cell = (count: number): string => formatCount(count).padStart(12);

export function describeFiles(quarter: Quarter, transmissions: Transmission[]): string[] {
  const counts = (['accepted', 'superseded', 'rejected'] as const).flatMap((status) => {
    const { length } = transmissions.filter((each) => each.status === status);
    return length > 0 ? `${formatCount(length)} ${status}` : [];
  });
  return [
    `${quarter}, ${countOf(transmissions.length, 'file')}: ${counts.join(', ')}.`,
    ...transmissions.flatMap(({ name, causes }) =>
      causes.map(({ code, message }) => `  ${maskSsnsIn(name)}  ${code}  ${message}`),
    ),
  ];
}

/** `totals` are those of the files in force, in their order. */
export function describeRecords(inForce: Transmission[], totals: StatusCounts[]): string[] {
  const ofSides = SIDES.map((side) => totals.filter((_, file) => inForce[file]?.validation.side === side));
  return [
    `${'Records'.padEnd(14)}${'Payroll'.padStart(12)}${'Carrier'.padStart(12)}`,
    ...RECORD_STATUSES.toReversed().map((status) => {
      const cells = ofSides.map((files) => cell(files.reduce((sum, counts) => sum + counts[status], 0)));
      return `  ${status.padEnd(12)}${cells.join('')}`;
    }),
  ];
}

export function describeCodes({ byCode, suggestions }: FindingsTally): string[] {
  if (byCode.size === 0) return ['No record has a code.'];
  const lines = [...byCode]
    .sort(([a], [b]) => a - b)
    .map(([code, count]) => `  ${code} ${cell(count)}  ${RECORD_CODES[code]}`);
  if (suggestions > 0) lines.push('', `A likely counterpart is suggested for ${countOf(suggestions, 'record')}.`);
  return [`Code  ${'Records'.padStart(12)}`, ...lines];
}
