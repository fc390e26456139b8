import {
  actionsBySsn,
  enrolleeKeysOf,
  explain,
  explainByActions,
  needsCoverage,
  type CoverageEvidence,
  type Evidence,
} from '@cler/causes';
import { firstDayOf, Reference, type Day, type PersonnelAction, type Quarter } from '@cler/fehb';
import {
  findingsOfJoin,
  findingsOfRules,
  recordFindingsOf,
  type Finding,
  type JoinResult,
  type Place,
} from '@cler/matching';
import type { CsvRow } from '@cler/tables';
import { addLaterPremiums } from './later-premiums';
import { MultiMap } from './multi-map';
import type { PreviousQuarter } from './previous-quarter';
import type { Outcome } from './run-tiers';

export const CAUSE_COLUMNS = ['cause', 'proposed_reason', 'proposed_action', 'cause_evidence'];
export const NO_CAUSE: CsvRow = CAUSE_COLUMNS.map(() => null);

/** The cells under CAUSE_COLUMNS, by the `placeKey` of each record that has a cause. */
export type CauseCells = Map<number, CsvRow>;

export const placeKey = ({ file, line }: Place): number => file * 2 ** 32 + line;

export function* allFindings(joinResult: JoinResult): Generator<Finding> {
  yield* findingsOfRules(joinResult);
  yield* findingsOfJoin(joinResult);
}

const recordsOf = ({
  officeId,
  carrierId,
  payroll,
  carrier,
}: Finding): NonNullable<Evidence['duplicates']>[number] => ({
  officeId,
  carrierId,
  payroll: payroll?.record ?? null,
  carrier: carrier?.record ?? null,
});

/** What a run's findings show of each other. The command knows of no later quarter, and takes only whole files. */
class QuarterFindings {
  private readonly payrollByKey = new MultiMap<Finding>();
  private readonly duplicatesBySsn = { payroll: new MultiMap<Finding>(), carrier: new MultiMap<Finding>() };

  constructor(
    findings: Finding[],
    private readonly quarter: Quarter,
    private readonly reference: Reference,
    private readonly files: { asOf: Day }[],
  ) {
    for (const finding of findings) {
      const { payroll, carrier } = finding;
      if (payroll) this.payrollByKey.add(enrolleeKeysOf(payroll.record, payroll.submitter), finding);
      if (payroll?.codes.includes(166)) this.duplicatesBySsn.payroll.add([payroll.record.ssn], finding);
      if (carrier?.codes.includes(167)) this.duplicatesBySsn.carrier.add([carrier.record.ssn], finding);
    }
  }

  evidenceOn(finding: Finding, actions: PersonnelAction[]): Evidence {
    const { payroll, carrier } = finding;
    const records = recordFindingsOf(finding);
    const codes = [...new Set(records.flatMap((each) => each.codes))];
    const others = this.duplicatesBySsn.carrier.get([carrier?.record.ssn ?? '']).filter((each) => each !== finding);
    return Object.assign(recordsOf(finding), {
      ...{ codes, actions, quarter: this.quarter, asOf: this.asOf(finding) },
      hasOpenSuggestion: records.some(({ suggestion }) => suggestion !== null),
      listedBy: this.duplicatesBySsn.payroll.get([payroll?.record.ssn ?? '']).flatMap(({ officeId }) => officeId ?? []),
      duplicates: others.map(recordsOf),
      coverage: needsCoverage({ codes, actions }) ? this.coverageOf(finding) : null,
    });
  }

  private asOf({ payroll, carrier }: Finding): Day {
    return this.files[(payroll ?? carrier)?.file ?? 0]?.asOf || firstDayOf(this.quarter);
  }

  private coverageOf(finding: Finding): CoverageEvidence {
    const { quarter, reference } = this;
    const keys = recordFindingsOf(finding).flatMap(({ side, submitter, record }) =>
      enrolleeKeysOf(record, side === 'payroll' ? submitter : record.payrollOffice),
    );
    return {
      ...recordsOf(finding),
      ...{ quarter, found: true, archivedQuarters: [], officeHasOnlyTypedRecords: false },
      suggestion: finding.carrier?.suggestion ? 'offered' : null,
      payrollRecords: this.payrollByKey.get(keys).map((each) => ({
        ...{ quarter, asOf: this.asOf(each), officeId: each.officeId ?? '' },
        carrierId: reference.ownerOf(each.payroll?.record.enrollmentCode ?? '')?.id ?? null,
        pairing: each.payroll?.status === 'rejected' ? 'rejected' : each.carrier ? 'paired' : 'unpaired',
      })),
    };
  }
}

/** With the quarter before, every cause that needs no stored answer. Without it, only those from personnel actions. */
export async function findCauses(
  { joinResult, payPeriods }: Outcome,
  files: { asOf: Day }[],
  { actions, previous }: { actions: PersonnelAction[] | null; previous: PreviousQuarter | null },
): Promise<CauseCells> {
  const reference = new Reference(joinResult.reference);
  const findings = [...allFindings(joinResult)];
  const quarterFindings = new QuarterFindings(findings, joinResult.quarter, reference, files);
  const bySsn = actionsBySsn(actions ?? []);
  const subjects = findings.flatMap((finding) => {
    const records = recordFindingsOf(finding);
    // The office knows its people by the SSN on its own record, which comes first.
    const own = bySsn.get(records[0]?.record.ssn ?? '') ?? [];
    const hasCodes = records.some(({ status, codes }) => status !== 'rejected' && codes.length > 0);
    return hasCodes && (previous || own.length > 0)
      ? { records, evidence: quarterFindings.evidenceOn(finding, own) }
      : [];
  });
  const enrollees = subjects.map(({ evidence }) => evidence);
  await addLaterPremiums(payPeriods, enrollees, reference);
  const lastQuarters = await previous?.of(enrollees);

  const cells: CauseCells = new Map();
  subjects.forEach(({ records, evidence }, at) => {
    evidence.lastQuarter = lastQuarters?.[at];
    const found = previous ? explain(evidence, reference) : explainByActions(evidence, reference);
    if (!found) return;
    const row = [found.cause, found.proposal?.reason, found.proposal?.action, found.evidence];
    for (const record of records) cells.set(placeKey(record), row);
  });
  return cells;
}
