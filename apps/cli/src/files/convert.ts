import { countOf, isDay, parseQuarter, Reference, Refusal } from '@cler/fehb';
import { convertRoster, sideOfKnown, type ConvertedRoster } from '@cler/reference';
import { tableBytes } from '@cler/tables';
import { basename } from 'node:path';
import { EXIT } from '../exit-codes';
import { printRefusal } from '../print-refusal';
import { loadReference } from './reference';

export interface ConvertOptions {
  from: string;
  quarter: string;
  reference: string;
  processingCode: string;
  asOf?: string;
}

const PROCESSING_CODES = ['I', 'A', 'R'] as const;

function summaryOf({ records, side, format, columns, notices }: ConvertedRoster): string {
  const width = Math.max(...columns.map(({ heading }) => heading.length));
  return [
    `Read ${countOf(records, `${side} record`)} from ${format}.`,
    ...columns.map(
      ({ letter, heading, understoodAs }) =>
        `  ${letter.padEnd(2)} ${heading.padEnd(width)}  ${understoodAs ?? '(ignored)'}`,
    ),
    ...notices.map(({ where, message }) => `${where}: ${message}`),
  ].join('\n');
}

export async function convert(path: string, options: ConvertOptions): Promise<void> {
  const { asOf } = options;
  const submitterId = options.from.trim().toUpperCase();
  const quarter = parseQuarter(options.quarter);
  const processingCode = PROCESSING_CODES.find((code) => code === options.processingCode.toUpperCase());
  if (!processingCode) throw new Refusal('invalid', '--processing-code must be I, A or R.');
  if (asOf !== undefined && !isDay(asOf)) throw new Refusal('invalid', '--as-of is no date. Write it as 2026-12-01.');

  const reference = new Reference(await loadReference(options.reference));
  // An unknown sender is a wrong call, and no fault of the roster.
  sideOfKnown(submitterId, reference);
  const bytes = await tableBytes(path);
  try {
    print(await convertRoster(bytes, basename(path), { submitterId, quarter, processingCode, asOf, reference }));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    printRefusal(error);
    process.exitCode = EXIT.foundWanting;
  }
}

function print(roster: ConvertedRoster): void {
  console.error(summaryOf(roster));
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe once it has seen enough.
    if (error.code !== 'EPIPE') throw error;
  });
  process.stdout.write(roster.file);
}
