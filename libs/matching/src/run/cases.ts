import { isError, type RecordStatus } from '@cler/fehb';
import { absenceOf, comparePair, duplicateOf, missingSubmitter, type Explanation, type SsnHolders } from '../compare';
import { isRejected } from '../edit/edit-line';
import type { Case, Finding, Place, Suggestion } from '../finding';
import type { RuleName } from '../pair/rules';
import { HeldRecords, type Detail, type Holdings } from './holdings';
import { resolveOpenRecords, type OpenRecord } from './open-records';

const ONE_EACH: SsnHolders = { payroll: 1, carrier: 1, rejectedPayroll: 0 };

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
): Finding {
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

export function matchedFinding(detail: Omit<Detail, 'entry' | 'faults'>, other: Place): Finding {
  return Object.assign(findingOf({ ...detail, faults: [] }, []), { rule: 'ssn', other });
}

function pairedFinding(
  detail: Detail,
  holders: SsnHolders,
  other: Detail,
  rule: RuleName,
  shared: Explanation[],
): Finding {
  const duplicate = duplicateOf(detail.side, holders);
  const finding = findingOf(detail, duplicate ? [...shared, duplicate] : shared);
  finding.rule = rule;
  finding.other = { file: other.file, line: other.line };
  return finding;
}

function pairCase(
  held: HeldRecords,
  payroll: Detail,
  carrier: Detail,
  rule: RuleName,
  holders = [ONE_EACH, ONE_EACH],
): Case {
  const shared = comparePair(payroll, carrier, rule, held.facts);
  return {
    payroll: pairedFinding(payroll, holders[0]!, carrier, rule, shared),
    carrier: pairedFinding(carrier, holders[1]!, payroll, rule, shared),
    officeId: payroll.submitter,
    carrierId: carrier.submitter,
  };
}

const detailOf = (held: HeldRecords, { file, line, entry }: OpenRecord): Detail => held.detailAt(file, line, entry);

function suggestionOf(held: HeldRecords, { suggested }: OpenRecord): Suggestion | null {
  if (!suggested) return null;
  const { file, line, submitter, record } = detailOf(held, suggested.other);
  return { file, line, submitter, record, rejected: suggested.other.rejected, evidence: suggested.evidence };
}

function unpairedFinding(held: HeldRecords, detail: Detail, open: OpenRecord): Finding {
  const { side, entry } = detail;
  const absence = absenceOf(side, entry, open.holders, held.facts);
  const finding = findingOf(
    detail,
    [absence, duplicateOf(side, open.holders)],
    missingSubmitter(side, entry, held.facts),
  );
  if (absence) {
    finding.suggestion = suggestionOf(held, open);
    finding.ssnOnRejectedPayroll = side === 'carrier' && open.holders.rejectedPayroll > 0;
  }
  return finding;
}

function singleCase(held: HeldRecords, open: OpenRecord): Case {
  const detail = detailOf(held, open);
  const finding = open.rejected ? findingOf(detail, []) : unpairedFinding(held, detail, open);
  const { reference } = held.facts;
  const { office, code } = detail.entry;
  return detail.side === 'payroll'
    ? { payroll: finding, carrier: null, officeId: office, carrierId: reference.ownerOf(code)?.id ?? null }
    : { payroll: null, carrier: finding, officeId: reference.office(office)?.id ?? null, carrierId: detail.submitter };
}

/** The cases of the records that the SSN join left open: by office and line, and then the carrier records that are alone. */
export function* openCases(holdings: Holdings): Generator<Case> {
  const held = new HeldRecords(holdings);
  const records = resolveOpenRecords(held);
  for (const payroll of records.payroll) {
    const { pair } = payroll.entry;
    const carrier = pair && records.carrier[pair.carrier.order];
    yield carrier
      ? pairCase(held, detailOf(held, payroll), detailOf(held, carrier), pair.rule, [payroll.holders, carrier.holders])
      : singleCase(held, payroll);
  }
  for (const carrier of records.carrier) if (!carrier.entry.pair) yield singleCase(held, carrier);
}

/** The cases of the pairs that the SSN join settled, by office and line. They share nothing with the open cases. */
export function* settledCases(holdings: Holdings): Generator<Case> {
  const held = new HeldRecords(holdings);
  for (const { file, pairs } of held.filesOf('payroll')) {
    const starts = Array.from({ length: pairs.length / 3 }, (_, pair) => 3 * pair).sort(
      (a, b) => pairs[a]! - pairs[b]!,
    );
    for (const at of starts)
      yield pairCase(held, held.detailAt(file, pairs[at]!), held.detailAt(pairs[at + 1]!, pairs[at + 2]!), 'ssn');
  }
}
