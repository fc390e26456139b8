import {
  isQuarter,
  parseCompactDay,
  payPeriodEnding,
  planYearOf,
  planYearOfPeriod,
  quarterOf,
  type PayPeriod,
  type Reference,
} from '@cler/fehb';
import { CONTROL_LAYOUT, SIDE_LETTERS, type ControlRecord, type Header } from './enrollment-layouts';

/** It follows the last field of a payroll office's header. */
export const PAY_PERIOD_MARK = 'P';

export function hasPayPeriodMark(header: string): boolean {
  const [side, mark] = [header.charAt(1), header.charAt(CONTROL_LAYOUT.length)];
  return side.toUpperCase() === SIDE_LETTERS.payroll && mark.toUpperCase() === PAY_PERIOD_MARK;
}

/** Whatever quarter such a file names, it is kept with the one in which its period ends. */
export function payPeriodHeading(asOfDate: string): Pick<ControlRecord, 'asOfDate' | 'quarter' | 'isPayPeriod'> {
  const end = parseCompactDay(asOfDate);
  return { asOfDate, quarter: end ? quarterOf(end) : '', isPayPeriod: true };
}

/** Null for a quarter's file, and where the as-of date is no date. */
export function payPeriodOf({ isPayPeriod, submitter, asOfDate }: Header, reference: Reference): PayPeriod | null {
  const end = isPayPeriod ? parseCompactDay(asOfDate) : null;
  return end === null ? null : payPeriodEnding(reference.office(submitter), end);
}

/** The year whose rates a file is edited against. Null where its header does not tell. */
export function planYearOfFile(header: Header, reference: Reference): number | null {
  const period = payPeriodOf(header, reference);
  if (period) return planYearOfPeriod(period);
  return isQuarter(header.quarter) ? planYearOf(header.quarter) : null;
}
