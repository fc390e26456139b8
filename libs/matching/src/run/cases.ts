import { isError, type RecordStatus, type Side } from '@cler/fehb';
import { absenceOf, comparePair, duplicateOf, missingSubmitter, type Explanation, type QuarterFacts } from '../compare';
import { isRejected, OTHER_SIDE } from '../edit/edit-line';
import type { Case, Finding, Suggestion } from '../finding';
import type { RuleName } from '../pair/rules';
import type { OpenRecords } from './open-records';
import type { Detail, SideRecords } from './side-records';

function statusOf(rejected: boolean, explanations: Explanation[], awaitedSubmitter: string | null): RecordStatus {
  if (rejected) return 'rejected';
  if (explanations.some(({ code }) => isError(code))) return 'discrepant';
  if (awaitedSubmitter !== null) return 'not-compared';
  return explanations.length > 0 ? 'warning' : 'matched';
}

function findingOf(detail: Detail, tierThree: (Explanation | null)[], awaitedSubmitter: string | null = null): Finding {
  const { side, submitter, file, line, record, faults } = detail;
  const explanations: Explanation[] = [];
  for (const { code, message } of faults) explanations.push({ code, text: message });
  for (const explanation of tierThree) if (explanation) explanations.push(explanation);
  if (explanations.length > 1) explanations.sort((a, b) => a.code - b.code);
  return {
    side,
    submitter,
    file,
    line,
    status: statusOf(isRejected(faults), explanations, awaitedSubmitter),
    codes: explanations.map(({ code }) => code),
    explanations,
    record,
    rule: null,
    other: null,
    awaitedSubmitter,
    suggestion: null,
    ssnOnRejectedPayroll: false,
  };
}

/** Runs tier 3 on a pair or a single record, and gathers all that is known of it. */
export class CaseMaker {
  constructor(
    private readonly records: Record<Side, SideRecords>,
    private readonly open: OpenRecords,
    private readonly facts: QuarterFacts,
  ) {}

  ofPair(payrollOrder: number, carrierOrder: number, rule: RuleName): Case {
    const payroll = this.records.payroll.detailAt(payrollOrder);
    const carrier = this.records.carrier.detailAt(carrierOrder);
    const shared = comparePair(payroll, carrier, rule, this.facts);
    const paired = (detail: Detail, { file, line }: Detail): Finding => {
      const finding = findingOf(detail, [...shared, duplicateOf(detail.side, this.open.holdersOf(detail.entry))]);
      finding.rule = rule;
      finding.other = { file, line };
      return finding;
    };
    return {
      payroll: paired(payroll, carrier),
      carrier: paired(carrier, payroll),
      officeId: payroll.submitter,
      carrierId: carrier.submitter,
    };
  }

  ofSingle(side: Side, order: number): Case {
    const detail = this.records[side].detailAt(order);
    const finding = isRejected(detail.faults) ? findingOf(detail, []) : this.unpaired(detail);
    const { reference } = this.facts;
    const { office, code } = detail.entry;
    return side === 'payroll'
      ? { payroll: finding, carrier: null, officeId: office, carrierId: reference.ownerOf(code)?.id ?? null }
      : {
          payroll: null,
          carrier: finding,
          officeId: reference.office(office)?.id ?? null,
          carrierId: detail.submitter,
        };
  }

  private unpaired(detail: Detail): Finding {
    const { side, entry } = detail;
    const holders = this.open.holdersOf(entry);
    const absence = absenceOf(side, entry, holders, this.facts);
    const finding = findingOf(detail, [absence, duplicateOf(side, holders)], missingSubmitter(side, entry, this.facts));
    if (absence) {
      finding.suggestion = this.suggestionFor(detail);
      finding.ssnOnRejectedPayroll = side === 'carrier' && this.open.isOnRejectedPayroll(entry);
    }
    return finding;
  }

  private suggestionFor({ side, order }: Detail): Suggestion | null {
    const link = this.open.linkOf(side, order);
    if (!link) return null;
    const { entry, rejected } = link[OTHER_SIDE[side]];
    const { file, line, submitter, record } = this.records[OTHER_SIDE[side]].detailAt(entry.order);
    return { file, line, submitter, record, rejected, evidence: link.evidence };
  }
}
