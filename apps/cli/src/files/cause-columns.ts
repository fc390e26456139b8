import { actionsBySsn, explainByActions, readPersonnelActions } from '@cler/causes';
import { countOf, maskSsnsIn, type Day, type PersonnelAction, type Quarter } from '@cler/fehb';
import type { Case, Finding } from '@cler/matching';
import { tableBytes, type CsvRow } from '@cler/tables';
import { basename } from 'node:path';

export const CAUSE_COLUMNS = ['cause', 'proposed_reason', 'proposed_action', 'cause_evidence'];
export const NO_CAUSE: CsvRow = CAUSE_COLUMNS.map(() => null);

export interface Actions {
  quarter: Quarter;
  actions: PersonnelAction[];
}

/** Gives a finding's cells under CAUSE_COLUMNS. */
export type CauseFinder = (finding: Finding, within: Case, asOf: Day) => CsvRow;

const MOST_WARNINGS_SHOWN = 5;

export async function readActions(path: string, quarter: Quarter): Promise<Actions> {
  const name = basename(path);
  const { actions, warnings, notices } = await readPersonnelActions(await tableBytes(path), name);
  for (const { where, message } of notices) console.error(`${where}: ${message}`);
  for (const { row, message } of warnings.slice(0, MOST_WARNINGS_SHOWN))
    console.error(`${maskSsnsIn(name)}, row ${row}: ${message}`);
  if (warnings.length > MOST_WARNINGS_SHOWN)
    console.error(`… and ${countOf(warnings.length - MOST_WARNINGS_SHOWN, 'more warning')}.`);
  return { quarter, actions };
}

export function causeFinder({ quarter, actions }: Actions): CauseFinder {
  const bySsn = actionsBySsn(actions);
  return (finding, { payroll, carrier, officeId }, asOf) => {
    // The office knows its people by the SSN on its own record.
    const own = finding.status === 'rejected' ? undefined : bySsn.get((payroll ?? finding).record.ssn);
    const found =
      own &&
      explainByActions({
        codes: finding.codes,
        quarter,
        asOf,
        payroll: payroll?.record ?? null,
        carrier: carrier?.record ?? null,
        officeId,
        actions: own,
        hasOpenSuggestion: finding.suggestion !== null,
        ssnOnRejectedPayrollRecord: finding.ssnOnRejectedPayroll,
      });
    return found ? [found.cause, found.proposal?.reason, found.proposal?.action, found.evidence] : NO_CAUSE;
  };
}
