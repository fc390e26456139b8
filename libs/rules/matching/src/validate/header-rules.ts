import {
  daysBetween,
  firstDayOf,
  formatDay,
  isQuarter,
  parseCompactDay,
  planYearOf,
  SUBMITTER_NOUN,
  type Reference,
} from '@cler/fehb';
import type { FileKind } from '@cler/formats';
import { planYearOfFile, type Header } from '@cler/layouts';
import { OTHER_SIDE } from '../edit/edit-line';
import type { FileProblem } from './rejection-reasons';

const MOST_DAYS_FROM_QUARTER = 45;
const PROCESSING_CODES = ['I', 'A', 'R'];
const HOW_TO_WRITE_A_DATE: Record<FileKind, string> = {
  standard: 'Write it as YYYYMMDD.',
  roster: 'Write it as YYYY-MM-DD.',
  'own-layout': 'Write it as the layout says, by default as YYYYMMDD.',
  'x12-834': 'Give it in DTP 007 or BGN03, as YYYYMMDD.',
};

function asOfDateFault({ asOfDate, quarter, isPayPeriod = false }: Header, kind: FileKind): string | false {
  const day = parseCompactDay(asOfDate);
  if (!day)
    return (
      (asOfDate !== '' || quarter !== '' || isPayPeriod) && `the as-of date is no date. ${HOW_TO_WRITE_A_DATE[kind]}`
    );
  if (isPayPeriod || !isQuarter(quarter)) return false;
  const firstDay = firstDayOf(quarter);
  return (
    Math.abs(daysBetween(firstDay, day)) > MOST_DAYS_FROM_QUARTER &&
    `the as-of date, ${formatDay(day)}, is over ${MOST_DAYS_FROM_QUARTER} days from ${formatDay(firstDay)}, when ${quarter} begins. Correct the date or the quarter.`
  );
}

function submitterFault({ side, submitter: id }: Header, kind: FileKind, reference: Reference): string | false {
  const submitter = reference.submitter(side, id);
  const noun = SUBMITTER_NOUN[side];
  if (submitter) return !submitter.active && `${noun} ${id} is inactive. Ask an administrator to activate it.`;
  if (kind === 'x12-834')
    return `GS02${id && ` (${id})`} is neither the id nor the EDI id of a payroll office or carrier. Correct it, or have it entered as your edi_id.`;
  if (reference.submitter(OTHER_SIDE[side], id))
    return `the header says that this is a ${side} file, but ${id} is a ${SUBMITTER_NOUN[OTHER_SIDE[side]]}. Correct the side.`;
  return `the header names no known ${noun}${id && ` (${id})`}. Correct the id, or ask an administrator to add it.`;
}

function quarterFault({ quarter, asOfDate }: Header, reference: Reference): string | false {
  // A quarter that would follow from the as-of date is not to blame where that is no date.
  if (quarter === '')
    return asOfDate === '' && 'the file does not say which quarter it is for. Name one with --quarter.';
  if (!isQuarter(quarter)) return 'the year and quarter are no quarter. Write four digits, then 1 to 4.';
  const year = planYearOf(quarter);
  return (
    !reference.hasPlanYear(year) &&
    `there are no rates for ${year}. Correct the year, or ask an administrator to import them.`
  );
}

function payPeriodFault(header: Header, reference: Reference): string | false {
  if (header.side === 'carrier') return 'only a payroll office sends a file for a pay period. Name a quarter instead.';
  const year = planYearOfFile(header, reference);
  return (
    year !== null &&
    !reference.hasPlanYear(year) &&
    `the pay period begins in ${year}, for which there are no rates. Correct the date, or ask an administrator to import them.`
  );
}

function processingCodeFault({ processingCode }: Header): string | false {
  return (
    !PROCESSING_CODES.includes(processingCode) &&
    `processing code ${processingCode} is unknown. Use I (initial), A (additional) or R (replacement).`
  );
}

/** What the header and the reference data alone show. */
export function headerProblems(header: Header, kind: FileKind, reference: Reference): (FileProblem | false)[] {
  const faults = [
    ['asOfDate', asOfDateFault(header, kind)],
    ['submitter', submitterFault(header, kind, reference)],
    ['quarter', (header.isPayPeriod ? payPeriodFault : quarterFault)(header, reference)],
    ['quarter', processingCodeFault(header)],
  ] as const;
  return faults.map(([cause, text]) => text !== false && { cause, line: header.line, text });
}
