import { maskRecord, type EnrollmentRecord } from '@cler/fehb';
import { lastDayToMakeUp } from '@cler/premiums';
import { Dollars, type CsvRow } from '@cler/tables';
import type { BalanceSummary } from './balance.dto';
import type { BalanceRow } from './balance.queries';
import type { ExplainedDifference } from './gap-cause.service';

/** `enrollee` has the name and the ids, in clear. */
export type OpenedBalance = BalanceRow & { enrollee: EnrollmentRecord };

export function summaryOf(balance: OpenedBalance, differences: ExplainedDifference[], reveal: boolean): BalanceSummary {
  const { id, officeId, poi, amount, periodsMissed, since, state, decidedOn, enrollee } = balance;
  const { lastName, firstName, ssn, payrollId } = reveal ? enrollee : maskRecord(enrollee);
  const causes = differences.flatMap(({ periodEnd, cause }) => (since && periodEnd >= since && cause ? cause : []));
  return {
    ...{ id, officeId, poi, ssn, payrollId, amount, periodsMissed, since, state },
    name: [lastName, firstName].filter(Boolean).join(', '),
    dueOn: state === 'determined' && decidedOn ? lastDayToMakeUp(decidedOn) : null,
    causes: [...new Map(causes.map((each) => [each.cause, each])).values()],
  };
}

export const CSV_COLUMNS = [
  'id',
  'office',
  'poi',
  'name',
  'ssn',
  'payroll_id',
  'balance',
  'periods_missed',
  'since',
  'state',
  'due_on',
  'causes',
];

export function csvRowOf(balance: BalanceSummary): CsvRow {
  const { id, officeId, poi, name, ssn, payrollId, amount, periodsMissed, since, state, dueOn, causes } = balance;
  const causeNames = causes.map(({ cause }) => cause).join(' ');
  return [id, officeId, poi, name, ssn, payrollId, new Dollars(amount), periodsMissed, since, state, dueOn, causeNames];
}
