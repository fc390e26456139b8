import {
  actionsBySsn,
  enrolleeKeysOf,
  explainByActions,
  readPersonnelActions,
  type CoverageEvidence,
  type PayrollRecordOfEnrollee,
} from '@cler/causes';
import { countOf, maskSsnsIn, Reference, type Day, type PersonnelAction, type Quarter } from '@cler/fehb';
import { openPayrollRecords, type Finding, type RecordFinding, type JoinResult } from '@cler/matching';
import { tableBytes, type CsvRow } from '@cler/tables';
import { basename } from 'node:path';

export const CAUSE_COLUMNS = ['cause', 'proposed_reason', 'proposed_action', 'cause_evidence'];
export const NO_CAUSE: CsvRow = CAUSE_COLUMNS.map(() => null);

/** The personnel actions, with what the run knows of their people, as plain data that can cross to a thread. */
export interface Actions extends Pick<JoinResult, 'quarter' | 'reference'> {
  actions: PersonnelAction[];
  /** By SSN, the offices whose records of the person did not pair cleanly. */
  listedBy: Map<string, string[]>;
}

/**
 * Gives a finding's cells under CAUSE_COLUMNS. Call it on the payroll findings before the carrier records that are
 * alone, as `openCases` orders them: whether a 160 may be terminated depends on those.
 */
export type CauseFinder = (finding: RecordFinding, within: Finding, asOf: Day) => CsvRow;

const MOST_WARNINGS_SHOWN = 5;

export async function readActions(path: string): Promise<PersonnelAction[]> {
  const name = basename(path);
  const { actions, warnings, notices } = await readPersonnelActions(await tableBytes(path), name);
  for (const { where, message } of notices) console.error(`${where}: ${message}`);
  for (const { row, message } of warnings.slice(0, MOST_WARNINGS_SHOWN))
    console.error(`${maskSsnsIn(name)}, row ${row}: ${message}`);
  if (warnings.length > MOST_WARNINGS_SHOWN)
    console.error(`… and ${countOf(warnings.length - MOST_WARNINGS_SHOWN, 'more warning')}.`);
  return actions;
}

export function actionsIn(holdings: JoinResult, actions: PersonnelAction[]): Actions {
  const listedBy = new Map(actions.map(({ ssn }): [string, string[]] => [ssn, []]));
  for (const { record, submitter } of openPayrollRecords(holdings)) listedBy.get(record.ssn)?.push(submitter);
  return { quarter: holdings.quarter, reference: holdings.reference, actions, listedBy };
}

/** The payroll records that have a finding, by their enrollees. */
class PayrollFindings {
  private readonly byKey = new Map<string, PayrollRecordOfEnrollee[]>();

  constructor(
    private readonly quarter: Quarter,
    private readonly reference: Reference,
  ) {}

  add({ record, submitter, status, other }: RecordFinding, asOf: Day): void {
    const found: PayrollRecordOfEnrollee = {
      ...{ quarter: this.quarter, asOf, officeId: submitter },
      carrierId: this.reference.ownerOf(record.enrollmentCode)?.id ?? null,
      pairing: status === 'rejected' ? 'rejected' : other ? 'paired' : 'unpaired',
    };
    for (const key of enrolleeKeysOf(record, submitter)) {
      const earlier = this.byKey.get(key);
      if (earlier) earlier.push(found);
      else this.byKey.set(key, [found]);
    }
  }

  /** Of a carrier record that is alone. The command knows of no other quarter, and takes only whole files. */
  evidenceOn({ record, suggestion }: RecordFinding, { officeId, carrierId }: Finding): CoverageEvidence {
    return {
      ...{ quarter: this.quarter, officeId, carrierId, found: true, payroll: null, carrier: record },
      suggestion: suggestion && 'offered',
      payrollRecords: enrolleeKeysOf(record, record.payrollOffice).flatMap((key) => this.byKey.get(key) ?? []),
      archivedQuarters: [],
      officeHasOnlyTypedRecords: false,
    };
  }
}

export function causeFinder({ quarter, reference: data, actions, listedBy }: Actions): CauseFinder {
  const reference = new Reference(data);
  const bySsn = actionsBySsn(actions);
  const payrollFindings = new PayrollFindings(quarter, reference);
  return (finding, within, asOf) => {
    const { payroll, carrier, officeId } = within;
    if (finding.side === 'payroll') payrollFindings.add(finding, asOf);
    // The office knows its people by the SSN on its own record.
    const { ssn } = (payroll ?? finding).record;
    const own = finding.status === 'rejected' ? undefined : bySsn.get(ssn);
    if (!own) return NO_CAUSE;
    const found = explainByActions(
      {
        ...{ codes: finding.codes, quarter, asOf, officeId, actions: own },
        payroll: payroll?.record ?? null,
        carrier: carrier?.record ?? null,
        listedBy: listedBy.get(ssn),
        hasOpenSuggestion: finding.suggestion !== null,
        coverage: payroll ? null : payrollFindings.evidenceOn(finding, within),
      },
      reference,
    );
    return found ? [found.cause, found.proposal?.reason, found.proposal?.action, found.evidence] : NO_CAUSE;
  };
}
