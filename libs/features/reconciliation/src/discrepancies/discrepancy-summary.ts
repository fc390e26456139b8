import type { Caller } from '@cler/access';
import type { EnrollmentRecord } from '@cler/fehb';
import { trusted } from '@cler/platform';
import { partnerOf, recordOf, type FindingDetail } from '../findings/finding-detail';
import { fieldsFor, seesRecord } from '../findings/record.dto';
import type { Discrepancy } from './discrepancy.entity';
import type { DiscrepancySummary } from './discrepancy.dto';

const NEEDED = [
  ...([
    'id',
    'quarter',
    'state',
    'version',
    'codes',
    'officeId',
    'carrierId',
    'otherOfficeId',
    'otherCarrierId',
  ] as const),
  ...(['failCount', 'atStake', 'suggestion', 'reason', 'action', 'response', 'awaitedCarrierIds'] as const),
  ...(['agency', 'poi', 'cause', 'suggestedId'] as const),
];

export type SummaryRow = Pick<Discrepancy, (typeof NEEDED)[number]>;
export const SUMMARY_COLUMNS = trusted(NEEDED.join(', ').replace(/[A-Z]/g, '_$&').toLowerCase());

/** A line of the worklist, as far as the caller may see it. */
export function summaryOf(
  caller: Caller,
  discrepancy: SummaryRow & { detail: FindingDetail },
  escalationFailCount: number,
): DiscrepancySummary {
  const { id, quarter, state, version, codes, officeId, carrierId, awaitedCarrierIds, detail } = discrepancy;
  const { failCount, atStake, suggestion, reason, action, response } = discrepancy;
  const seesPayroll = seesRecord(caller, discrepancy, 'payroll');
  const payroll = seesPayroll ? detail.payroll : null;
  const carrier = seesRecord(caller, discrepancy, 'carrier') ? detail.carrier : null;
  const first = payroll ?? carrier;
  const shown = first && fieldsFor(caller, recordOf(first), { partner: partnerOf(detail, first.side) });
  return {
    id,
    quarter,
    state,
    version,
    codes,
    officeId,
    carrierId,
    awaitedCarrierIds,
    failCount,
    atStake,
    suggestion,
    reason,
    action,
    response,
    name: shown ? fullNameOf(shown) : '',
    ssn: shown ? identifierOf(shown) : '',
    agency: seesPayroll ? discrepancy.agency : null,
    poi: seesPayroll ? discrepancy.poi : null,
    payrollCode: payroll && (payroll.filled.enrollmentCode ?? ''),
    carrierCode: carrier && (carrier.filled.enrollmentCode ?? ''),
    escalated: failCount >= escalationFailCount && state !== 'cleared',
    cause: caller.sees(discrepancy) ? discrepancy.cause : null,
  };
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
