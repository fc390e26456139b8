import { isDay, maskSsnsIn, parseQuarter, Refusal, sideOf, type Reference } from '@cler/fehb';
import type { Known } from '@cler/formats';

/** The flags that say whose a file is and for when. */
export interface KnownFlags {
  from?: string;
  quarter?: string;
  processingCode?: string;
  asOf?: string;
  periodEnd?: string;
}

const PROCESSING_CODES = ['I', 'A', 'R'];

export function knownFrom(flags: KnownFlags, reference: Reference): Known {
  const { asOf, periodEnd } = flags;
  const from = flags.from?.trim().toUpperCase();
  const quarter = flags.quarter === undefined ? undefined : parseQuarter(flags.quarter);
  const processingCode = flags.processingCode?.toUpperCase();
  if (processingCode !== undefined && !PROCESSING_CODES.includes(processingCode))
    throw new Refusal('invalid', '--processing-code must be I, A or R.');
  if (asOf !== undefined && !isDay(asOf)) throw new Refusal('invalid', '--as-of is no date. Write it as 2026-12-01.');
  if (periodEnd !== undefined && !isDay(periodEnd))
    throw new Refusal('invalid', '--period-end is no date. Write it as 2026-11-28.');
  if (periodEnd !== undefined && asOf !== undefined && asOf !== periodEnd)
    throw new Refusal('invalid', "A pay period's as-of date is its last day. Leave --as-of out.");
  if (from !== undefined && !reference.submitter(sideOf(from), from))
    throw new Refusal(
      'invalid',
      `${maskSsnsIn(from)} is no payroll office or carrier in the reference data. Check the id.`,
    );
  return { from, quarter, processingCode, asOf, periodEnd };
}
