import {
  fileCode,
  firstDayOf,
  formatDay,
  isQuarter,
  parseCompactDay,
  SUBMITTER_NOUN,
  type Day,
  type Quarter,
  type Side,
} from '@cler/fehb';
import type { Header } from '@cler/layouts';
import { rejectionReasonsOf, type FileProblem } from './rejection-reasons';
import type { RejectionReason, Validation } from './validation';

/** What a file's content cannot show. Whatever is left out is not checked. */
export interface ReceiptContext {
  signedIn?: { side: Side; submitter: string };
  /** The only quarter that is taken. */
  expectedQuarter?: Quarter;
  /** The only pay period that is taken. */
  expectedPeriodEnd?: Day;
  /** The day of receipt, in the time zone of the deadlines. */
  receivedOn?: Day;
  /** The cut-off of the quarter that the header names. It includes its whole day. */
  cutOff?: Day;
  /** Whether the header's submitter has an accepted file for the header's quarter or pay period. */
  hasAcceptedFile?: boolean;
}

function signInFault({ side, submitter }: Header, { signedIn }: ReceiptContext): string | false {
  if (!signedIn || (signedIn.side === side && signedIn.submitter === submitter)) return false;
  return `this is a ${side} file of ${submitter || 'no submitter'}, but it was sent by ${SUBMITTER_NOUN[signedIn.side]} ${signedIn.submitter}. Send your own file.`;
}

function lateFault({ quarter }: Header, { receivedOn, cutOff }: ReceiptContext): string | false {
  if (!receivedOn || !cutOff || receivedOn <= cutOff) return false;
  return `the file arrived on ${formatDay(receivedOn)}, after the cut-off of ${quarter} on ${formatDay(cutOff)}. Check the quarter, or ask an administrator to move the cut-off.`;
}

function quarterFault({ quarter }: Header, { expectedQuarter, receivedOn }: ReceiptContext): string | false {
  if (expectedQuarter && quarter !== expectedQuarter)
    return `the file is for ${quarter}, not ${expectedQuarter}. Correct the quarter, or leave the file out.`;
  if (!receivedOn || receivedOn >= firstDayOf(quarter)) return false;
  return `${quarter} does not begin until ${formatDay(firstDayOf(quarter))}. Correct the quarter, or send the file then.`;
}

function payPeriodFault({ isPayPeriod, asOfDate }: Header, { expectedPeriodEnd }: ReceiptContext): string | false {
  if (!expectedPeriodEnd) return false;
  if (!isPayPeriod)
    return "the file was sent for a pay period, but its header is that of a quarter's file. Put P in position 47, or send it for its quarter.";
  const end = parseCompactDay(asOfDate);
  return (
    end !== null &&
    end !== expectedPeriodEnd &&
    `the file is for the pay period that ends on ${formatDay(end)}, not on ${formatDay(expectedPeriodEnd)}. Correct the date.`
  );
}

function secondInitialFault(header: Header, { hasAcceptedFile }: ReceiptContext): string | false {
  const { processingCode, quarter, isPayPeriod } = header;
  if (!hasAcceptedFile || processingCode !== 'I') return false;
  return `this is an initial file, but one has been accepted for ${isPayPeriod ? 'its pay period' : quarter}. Use processing code R to replace it, or A to add to it.`;
}

function receiptProblems(header: Header, circumstances: ReceiptContext): (FileProblem | false)[] {
  const wrongSender = signInFault(header, circumstances);
  const named = !header.isPayPeriod && isQuarter(header.quarter);
  const faults = [
    ['submitter', wrongSender],
    ['late', named && lateFault(header, circumstances)],
    ['quarter', named && quarterFault(header, circumstances)],
    ['quarter', payPeriodFault(header, circumstances)],
    // What another submitter has sent is none of the sender's business.
    ['quarter', !wrongSender && secondInitialFault(header, circumstances)],
  ] as const;
  return faults.map(([cause, text]) => text !== false && { cause, line: header.line, text });
}

/** Every reason to reject a file, by ascending code. With none, it is accepted. */
export function reasonsToReject(
  { header, side, causes }: Validation,
  circumstances: ReceiptContext = {},
): RejectionReason[] {
  if (!header) {
    const knownSide = side ?? circumstances.signedIn?.side ?? null;
    return causes.map((each) => ({ ...each, code: fileCode(each.cause, knownSide) }));
  }
  return [...causes, ...rejectionReasonsOf(receiptProblems(header, circumstances), side)].sort(
    (a, b) => a.code - b.code,
  );
}
