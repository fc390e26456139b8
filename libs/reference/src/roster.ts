import { firstDayOf, maskSsnsIn, Refusal, type Day, type Quarter, type Reference, type Side } from '@cler/fehb';
import { writeDetail, writeFooter, writeHeader, type FileHeading } from '@cler/layouts';
import { Readable } from 'node:stream';
import { RosterReader, type RosterReport } from './roster-reader';

export interface RosterOptions {
  /** A payroll office or a carrier. */
  submitterId: string;
  quarter: Quarter;
  /** Initial, unless given. */
  processingCode?: FileHeading['processingCode'];
  /** The quarter's first day, unless given. */
  asOf?: Day;
  reference: Reference;
}

export interface ConvertedRoster extends RosterReport {
  /** A balanced enrollment file in the standard layout, as UTF-8. */
  file: Buffer;
  side: Side;
  records: number;
}

export function sideOfKnown(submitterId: string, reference: Reference): Side {
  if (reference.office(submitterId)) return 'payroll';
  if (reference.carrier(submitterId)) return 'carrier';
  throw new Refusal(
    'invalid',
    `${maskSsnsIn(submitterId)} is no payroll office or carrier in the reference data. Check the id.`,
  );
}

/** As bytes, which keeps a large roster off the heap. */
const lineOf = (text: string): Buffer => Buffer.from(`${text}\n`);

/** Turns a roster in CSV, TSV or xlsx into an enrollment file, which is then judged like any other. */
export async function convertRoster(bytes: Buffer, fileName: string, options: RosterOptions): Promise<ConvertedRoster> {
  const { quarter, reference, processingCode = 'I', asOf = firstDayOf(quarter) } = options;
  const submitterId = options.submitterId.trim().toUpperCase();
  const side = sideOfKnown(submitterId, reference);
  const heading = { side, submitter: submitterId, quarter, asOfDate: asOf, processingCode };

  const lines = [lineOf(writeHeader(heading))];
  const totals = { count: 0, total: 0 };
  const roster = new RosterReader(() => Readable.from(bytes), fileName, { side, submitterId, quarter, reference });
  for await (const batch of roster.batches()) {
    lines.push(lineOf(batch.map(({ record }) => writeDetail(side, record)).join('\n')));
    totals.count += batch.length;
    totals.total += batch.reduce((sum, { record }) => sum + (record.amount ?? 0), 0);
  }
  lines.push(lineOf(writeFooter(heading, totals)));
  return { ...roster.report, file: Buffer.concat(lines), side, records: totals.count };
}
