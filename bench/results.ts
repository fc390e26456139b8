import { formatCount } from '@cler/fehb';
import type { Cost } from './measured-process';

export const seconds = (value: number): string => `${value.toFixed(value < 1 ? 2 : 1)} s`;
export const mib = (value: number): string => `${formatCount(Math.round(value))} MiB`;
export const cost = (value: Cost): string => `${seconds(value.seconds)}, ${mib(value.mib)}`;
export const times = (ours: number, theirs: number): string => `${(ours / theirs).toFixed(2)} ×`;

/** Results are printed as they come, as the rows of a Markdown table. */
export function section(title: string): void {
  console.log(`\n## ${title} (begun at ${Math.round(process.uptime())} s)\n\n| What | Measured |\n| --- | --- |`);
}

export function result(what: string, measured: string): void {
  console.log(`| ${what} | ${measured} |`);
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? NaN;
}
