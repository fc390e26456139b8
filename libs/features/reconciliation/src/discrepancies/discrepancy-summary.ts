import type { Caller } from '@cler/access';
import type { EnrollmentRecord } from '@cler/fehb';
import { trusted } from '@cler/platform';
import type { FindingDetail } from '../findings/finding-detail';
import { seesRecord, viewOfSide } from '../findings/record-view';
import type { Discrepancy } from './discrepancy.entity';
import type { DiscrepancySummary } from './discrepancy.dto';

const FOR_ALL_VIEWERS = [
  ...(['id', 'quarter', 'state', 'version', 'codes', 'officeId', 'carrierId'] as const),
  ...(['failCount', 'atStake', 'suggestion', 'reason', 'action', 'response', 'awaitedCarrierIds'] as const),
];
const NEEDED = [...FOR_ALL_VIEWERS, ...(['otherOfficeId', 'otherCarrierId', 'agency', 'poi', 'cause'] as const)];

export type SummaryRow = Pick<Discrepancy, (typeof NEEDED)[number]>;
export const SUMMARY_COLUMNS = trusted(NEEDED.join(', ').replace(/[A-Z]/g, '_$&').toLowerCase());

/** A line of the worklist, as far as the caller may see it. */
export function summaryOf(
  caller: Caller,
  discrepancy: SummaryRow & { detail: FindingDetail },
  escalationFailCount: number,
): DiscrepancySummary {
  const { detail, failCount, state } = discrepancy;
  const payroll = viewOfSide(caller, discrepancy, detail, 'payroll')?.fields;
  const carrier = viewOfSide(caller, discrepancy, detail, 'carrier')?.fields;
  const shown = payroll ?? carrier;
  const seesPayroll = seesRecord(caller, discrepancy, 'payroll');
  return Object.assign(pick(discrepancy, FOR_ALL_VIEWERS), {
    name: shown ? fullNameOf(shown) : '',
    ssn: shown ? identifierOf(shown) : '',
    agency: seesPayroll ? discrepancy.agency : null,
    poi: seesPayroll ? discrepancy.poi : null,
    payrollCode: payroll?.enrollmentCode ?? null,
    carrierCode: carrier?.enrollmentCode ?? null,
    escalated: failCount >= escalationFailCount && state !== 'cleared',
    cause: caller.sees(discrepancy) ? discrepancy.cause : null,
  });
}

/** "SMITH, AVERY Q" */
export function fullNameOf({
  lastName,
  firstName,
  middleName,
}: Pick<EnrollmentRecord, 'lastName' | 'firstName' | 'middleName'>): string {
  return [lastName, `${firstName} ${middleName}`.trim()].filter(Boolean).join(', ');
}

export function identifierOf({ ssn, pseudoSsn, annuitantSsn, payrollId }: EnrollmentRecord): string {
  return ssn || pseudoSsn || annuitantSsn || payrollId;
}

function pick<Whole, Name extends keyof Whole>(whole: Whole, names: Name[]): Pick<Whole, Name> {
  const part = {} as Pick<Whole, Name>;
  for (const name of names) part[name] = whole[name];
  return part;
}
