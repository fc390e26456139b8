import type { Cents, PayPeriod } from '@cler/fehb';
import type { PremiumRecord } from '@cler/transmissions';
import type { EnrolleePeriod } from './balance.dto';
import type { ExplainedDifference } from './gap-cause.service';

type Outcome = Pick<EnrolleePeriod, 'result' | 'expected' | 'paid'>;

function outcomeOf(records: PremiumRecord[], difference: ExplainedDifference | undefined): Outcome {
  if (difference) {
    const { kind, expected, paid } = difference;
    if (kind === 'paid-elsewhere') return { result: kind, expected: null, paid: null };
    return { result: kind === 'missed' ? kind : paid < expected ? 'short' : 'over', expected, paid };
  }
  const paying = records.filter(({ rejected }) => !rejected);
  if (paying.length === 0) return { result: records.length ? 'rejected' : 'not-listed', expected: null, paid: null };
  const paid = paying.reduce((sum, { amount }) => sum + amount, 0);
  return { result: 'paid', expected: paid, paid };
}

/**
 * One enrollee's periods at one office, from the first that has them.
 * @param totaled the office's periods that are online. The differences of archived ones are shown too.
 */
export function sideBySide(
  officeId: string,
  totaled: PayPeriod[],
  records: PremiumRecord[],
  differences: ExplainedDifference[],
): EnrolleePeriod[] {
  const starts = new Map(totaled.map(({ start, end }) => [end, start]));
  for (const { periodStart, periodEnd } of differences) starts.set(periodEnd, periodStart);
  let balance: Cents = 0;
  const periods = [...starts].sort().map(([end, start]): EnrolleePeriod => {
    const own = records.filter((record) => record.officeId === officeId && record.periodEnd === end);
    const difference = differences.find(({ periodEnd }) => periodEnd === end);
    const outcome = outcomeOf(own, difference);
    balance += (outcome.expected ?? 0) - (outcome.paid ?? 0);
    const enrollmentCodes = [...new Set(own.map(({ enrollmentCode }) => enrollmentCode))];
    return { officeId, start, end, ...outcome, enrollmentCodes, balance, cause: difference?.cause ?? null };
  });
  const first = periods.findIndex(({ result }) => result !== 'not-listed');
  return first < 0 ? [] : periods.slice(first);
}
