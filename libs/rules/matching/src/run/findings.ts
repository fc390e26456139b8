import { isError, type RecordStatus } from '@cler/fehb';
import { absenceOf, comparePair, duplicateOf, missingSubmitter, type Explanation, type SsnCounts } from '../compare';
import { isRejected } from '../edit/edit-line';
import type { Finding, RecordFinding, Place, Suggestion } from '../finding';
import type { RuleName } from '../pair/rules';
import { ExcerptRecords, type Detail, type JoinResult } from './join-result';
import { resolveOpenRecords, type OpenRecords } from './open-records';

const ONE_EACH: SsnCounts = { payroll: 1, carrier: 1, rejectedPayroll: 0 };

function statusOf(rejected: boolean, explanations: Explanation[], awaitedSubmitter: string | null): RecordStatus {
  if (rejected) return 'rejected';
  if (explanations.some(({ code }) => isError(code))) return 'discrepant';
  if (awaitedSubmitter !== null) return 'not-compared';
  return explanations.length > 0 ? 'warning' : 'matched';
}

function findingOf(
  detail: Omit<Detail, 'entry'>,
  tierThree: (Explanation | null)[],
  awaitedSubmitter: string | null = null,
): RecordFinding {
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

export function matchedFinding(detail: Omit<Detail, 'entry' | 'faults'>, other: Place): RecordFinding {
  return Object.assign(findingOf({ ...detail, faults: [] }, []), { rule: 'ssn', other });
}

function pairedFinding(
  detail: Detail,
  ssnCounts: SsnCounts,
  other: Detail,
  rule: RuleName,
  shared: Explanation[],
): RecordFinding {
  const duplicate = duplicateOf(detail.side, ssnCounts);
  const finding = findingOf(detail, duplicate ? [...shared, duplicate] : shared);
  finding.rule = rule;
  finding.other = { file: other.file, line: other.line };
  return finding;
}

function findingOfPair(
  excerpts: ExcerptRecords,
  payroll: Detail,
  carrier: Detail,
  rule: RuleName,
  ssnCounts = [ONE_EACH, ONE_EACH],
): Finding {
  const shared = comparePair(payroll, carrier, rule, excerpts.context);
  return {
    payroll: pairedFinding(payroll, ssnCounts[0]!, carrier, rule, shared),
    carrier: pairedFinding(carrier, ssnCounts[1]!, payroll, rule, shared),
    officeId: payroll.submitter,
    carrierId: carrier.submitter,
  };
}

function suggestionOf({ table, links }: OpenRecords, row: number): Suggestion | null {
  const link = links?.of(row);
  if (!link) return null;
  const { file, line, submitter, record } = table.detailAt(link.other);
  return { file, line, submitter, record, rejected: table.isRejected(link.other), evidence: link.evidence };
}

function unpairedFinding(records: OpenRecords, row: number, detail: Detail): RecordFinding {
  const { side, entry } = detail;
  const { context } = records.excerpts;
  const ssnCounts = records.table.ssnCountsOf(row);
  const absence = absenceOf(side, entry, ssnCounts, context);
  const finding = findingOf(detail, [absence, duplicateOf(side, ssnCounts)], missingSubmitter(side, entry, context));
  if (absence) {
    finding.suggestion = suggestionOf(records, row);
    finding.ssnOnRejectedPayroll = side === 'carrier' && ssnCounts.rejectedPayroll > 0;
  }
  return finding;
}

function findingOfSingle(records: OpenRecords, row: number): Finding {
  const { excerpts, table } = records;
  const detail = table.detailAt(row);
  const finding = table.isRejected(row) ? findingOf(detail, []) : unpairedFinding(records, row, detail);
  const { reference } = excerpts.context;
  const { office, code } = detail.entry;
  return detail.side === 'payroll'
    ? { payroll: finding, carrier: null, officeId: office, carrierId: reference.ownerOf(code)?.id ?? null }
    : { payroll: null, carrier: finding, officeId: reference.office(office)?.id ?? null, carrierId: detail.submitter };
}

/** The findings of the records that the SSN join left open: by office and line, and then the carrier records that are alone. */
export function* findingsOfRules(joinResult: JoinResult): Generator<Finding> {
  const excerpts = new ExcerptRecords(joinResult);
  const records = resolveOpenRecords(excerpts);
  const { table, pairing } = records;
  for (const row of table.rows.payroll) {
    const pair = pairing.pairOf(row);
    if (pair) {
      const ssnCounts = [table.ssnCountsOf(row), table.ssnCountsOf(pair.other)];
      yield findingOfPair(excerpts, table.detailAt(row), table.detailAt(pair.other), pair.rule, ssnCounts);
    } else yield findingOfSingle(records, row);
  }
  for (const row of table.rows.carrier) if (!pairing.isPaired(row)) yield findingOfSingle(records, row);
}

/** The findings of the pairs that the SSN join settled, by office and line. They share nothing with those of the rules. */
export function* findingsOfJoin(joinResult: JoinResult): Generator<Finding> {
  const excerpts = new ExcerptRecords(joinResult);
  for (const { file, pairs } of excerpts.filesOf('payroll')) {
    const starts = Array.from({ length: pairs.length / 3 }, (_, pair) => 3 * pair).sort(
      (a, b) => pairs[a]! - pairs[b]!,
    );
    for (const at of starts)
      yield findingOfPair(
        excerpts,
        excerpts.detailAt(file, pairs[at]!),
        excerpts.detailAt(pairs[at + 1]!, pairs[at + 2]!),
        'ssn',
      );
  }
}
