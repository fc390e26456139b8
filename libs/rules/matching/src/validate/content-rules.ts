import {
  countOf,
  describeThreshold,
  errorsAllowed,
  formatCount,
  formatMoney,
  type Cents,
  type Reference,
} from '@cler/fehb';
import type { FormatReader } from '@cler/formats';
import { planYearOfFile, type ControlRecord, type Header } from '@cler/layouts';
import { OTHER_SIDE } from '../edit/edit-line';
import type { FileProblem } from './rejection-reasons';
import type { FileCounts } from './validation';

/** What was counted on the way through a file. */
export interface Tally extends FileCounts {
  total: Cents;
  firstShiftedLine: number | null;
  inOtherLayout: number;
}

const SEND_AGAIN = 'Correct the file and send it again.';
const SHARED_WITH_HEADER = {
  side: 'side',
  submitter: 'submitter',
  asOfDate: 'as-of date',
  quarter: 'quarter',
  processingCode: 'processing code',
} as const;

/** Misplaced fields throw off the totals and the error count alike, so they are named where those are. */
function likelyReason({ side }: Header, { details, inOtherLayout, firstShiftedLine }: Tally): string {
  if (inOtherLayout > details / 2) return ` Its details are in the ${OTHER_SIDE[side]} layout, not the ${side} one.`;
  return firstShiftedLine === null ? '' : ` Line ${formatCount(firstShiftedLine)} is shifted, which may be the cause.`;
}

function balanceProblems(header: Header, control: ControlRecord, tally: Tally): (FileProblem | false)[] {
  const name = control === header ? 'header' : 'footer';
  const holds = `the file holds ${countOf(tally.details, 'detail record')}.`;
  const addsUp = `the details add up to ${formatMoney(tally.total)}.${likelyReason(header, tally)}`;
  const check = (
    declared: ControlRecord['count'],
    counted: number,
    label: string,
    say: (figure: number) => string,
    actual: string,
  ): FileProblem | false => {
    if (declared === counted || declared === 'absent' || (declared === 'blank' && name === 'header')) return false;
    const claim =
      typeof declared === 'number' ? `the ${name} ${say(declared)}, but` : `the ${name}'s ${label} is ${declared};`;
    return { cause: 'balance', line: control.line, text: `${claim} ${actual} ${SEND_AGAIN}` };
  };
  return [
    check(control.count, tally.details, 'number of details', (count) => `counts ${countOf(count, 'record')}`, holds),
    header.side === 'payroll' &&
      check(control.total, tally.total, 'total amount', (total) => `gives a total of ${formatMoney(total)}`, addsUp),
  ];
}

function thresholdProblem(header: Header, tally: Tally, reference: Reference): FileProblem | false {
  const { side, submitter } = header;
  const planYear = planYearOfFile(header, reference);
  // Without its sender or its rates every record would be in error, and the header's own problem says why.
  if (!reference.submitter(side, submitter) || planYear === null || !reference.hasPlanYear(planYear)) return false;
  const threshold = reference.thresholdOf(side, submitter);
  const allowed = errorsAllowed(threshold, tally.details);
  const text = `${formatCount(tally.inError)} of ${countOf(tally.details, 'record')} ${tally.inError === 1 ? 'has' : 'have'} an error, and the threshold of ${describeThreshold(threshold)} allows ${formatCount(allowed)}.${likelyReason(header, tally)} ${SEND_AGAIN}`;
  if (tally.inError > allowed) return { cause: 'threshold', line: null, text };
  // Whatever the threshold, such a file would make every enrollee look missing.
  const noneUsable = `Every record is rejected, so the file has none that can be used.${likelyReason(header, tally)} ${SEND_AGAIN}`;
  return tally.details > 0 && tally.rejected === tally.details && { cause: 'threshold', line: null, text: noneUsable };
}

function mismatchProblem(header: Header, footer: ControlRecord): FileProblem | false {
  const differing = Object.entries(SHARED_WITH_HEADER)
    .filter(([name]) => name !== 'quarter' || !header.isPayPeriod)
    .filter(([name]) => header[name as keyof ControlRecord] !== footer[name as keyof ControlRecord])
    .map(([, label]) => label);
  if (differing.length === 0) return false;
  const text = `the footer names another ${new Intl.ListFormat('en-US').format(differing)} than the header. Make them agree.`;
  return { cause: 'footerMismatch', line: footer.line, text };
}

/** What shows once a file with a readable header has been read to its end. */
export function contentProblems(
  header: Header,
  { footer, obstacle, lastLine, lineAfterFooter, faults = [] }: FormatReader,
  tally: Tally,
  reference: Reference,
): (FileProblem | false)[] {
  // Counts of a file that was not read to its end would only mislead.
  if (obstacle !== null) return [{ cause: 'footer', line: null, text: obstacle }];
  if (faults.length > 0) return faults.map(({ cause, message }) => ({ cause, line: null, text: message }));
  const threshold = thresholdProblem(header, tally, reference);
  if (!footer) {
    const text = 'the file ends here without a footer. It may have been cut short; send it whole.';
    return [threshold, { cause: 'footer', line: lastLine, text }];
  }
  const mismatch = mismatchProblem(header, footer);
  if (lineAfterFooter !== null) {
    const text = `a record follows the footer on line ${formatCount(footer.line)}. Put the footer last, and send each file by itself.`;
    return [threshold, { cause: 'footer', line: lineAfterFooter, text }, mismatch];
  }
  return [...balanceProblems(header, header, tally), ...balanceProblems(header, footer, tally), threshold, mismatch];
}
