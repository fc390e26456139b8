import { CopyRows } from '@cler/binary-copy';
import { planYearOf, type EnrollmentRecord, type Reference, type Side } from '@cler/fehb';
import { enrolleeOf, recordFindingsOf, foldName, type Finding, type RecordFinding } from '@cler/matching';
import type { Keyring } from '@cler/encryption';
import type { RunTask } from '../runs/run-inputs';
import { filledIn, type FindingDetail, type FoundRecord, type FoundSuggestion } from './finding-detail';
import { PremiumsAtStake } from './premiums-at-stake';

export const FINDING_COPY_COLUMNS = [
  ...['run_id', 'quarter', 'office_id', 'carrier_id', 'other_office_id', 'other_carrier_id'],
  ...['payroll_transmission_id', 'payroll_line', 'carrier_transmission_id', 'carrier_line'],
  ...['codes', 'name_key', 'agency', 'poi', 'unpaid', 'uncovered', 'on_rejected_payroll'],
  ...['enrollee_token', 'counterpart_token', 'sealed_detail'],
];

/** Turns the matcher's cases into rows of `finding`. */
export class FindingRows {
  private readonly rows = new CopyRows(FINDING_COPY_COLUMNS.length);
  private readonly premiums: PremiumsAtStake;

  constructor(
    private readonly run: RunTask,
    private readonly reference: Reference,
    private readonly keyring: Keyring,
  ) {
    this.premiums = new PremiumsAtStake(reference, planYearOf(run.quarter));
  }

  get size(): number {
    return this.rows.size;
  }

  add(found: Finding): void {
    const { payroll, carrier, officeId, carrierId } = found;
    const findings = recordFindingsOf(found);
    const first = payroll ?? carrier;
    if (!first) return;
    const detail: FindingDetail = {
      payroll: payroll && this.recordOf(payroll),
      carrier: carrier && this.recordOf(carrier),
      rule: first.rule,
      suggestion: this.suggestionOf(first),
    };
    const namedOffice = carrier && this.otherPartyOf('carrier', carrier.record);
    const codeOwner = payroll && this.otherPartyOf('payroll', payroll.record);
    const isDiscrepant = findings.some(({ status }) => status === 'discrepant');
    const { unpaid, uncovered } = this.premiums.of(found);
    const counterpart =
      first.suggestion && enrolleeIn({ ...first.suggestion, side: first.side === 'payroll' ? 'carrier' : 'payroll' });
    // The fields of a line that is no detail record can hold anything.
    const placed = payroll?.status === 'rejected' ? undefined : payroll?.record;

    this.rows.row().integer(this.run.runId).text(this.run.quarter).text(officeId).text(carrierId);
    this.rows.text(namedOffice === officeId ? null : namedOffice).text(codeOwner === carrierId ? null : codeOwner);
    for (const side of [detail.payroll, detail.carrier])
      this.rows.integer(side?.transmissionId ?? null).integer(side?.line ?? null);
    this.rows.smallints([...new Set(findings.flatMap(({ codes }) => codes))].sort());
    this.rows.text(`${foldName(first.record.lastName)} ${foldName(first.record.firstName)}`);
    this.rows.text(orNull(placed?.agency)).text(orNull(placed?.poi));
    this.rows
      .integer(unpaid)
      .integer(uncovered)
      .boolean(carrier?.ssnOnRejectedPayroll ?? false);
    this.rows.bytes(isDiscrepant ? this.keyring.token(enrolleeIn(first)) : null);
    this.rows.bytes(counterpart ? this.keyring.token(counterpart) : null).bytes(this.keyring.sealJson(detail));
  }

  take(): Uint8Array {
    return this.rows.take();
  }

  private recordOf({
    side,
    submitter,
    file,
    line,
    status,
    codes,
    explanations,
    record,
    awaitedSubmitter,
  }: RecordFinding): FoundRecord {
    const place = { side, submitterId: submitter, transmissionId: this.transmissionOf(file), line };
    return {
      ...place,
      status,
      codes,
      explanations,
      awaitedSubmitter: awaitedSubmitter ?? undefined,
      filled: filledIn(record),
    };
  }

  private suggestionOf({ side: ours, suggestion }: RecordFinding): FoundSuggestion | null {
    if (!suggestion) return null;
    const { submitter, file, line, record, rejected, evidence } = suggestion;
    const side = ours === 'payroll' ? 'carrier' : 'payroll';
    const otherParty = this.otherPartyOf(side, record);
    return {
      counterpart: {
        side,
        submitterId: submitter,
        transmissionId: this.transmissionOf(file),
        line,
        rejected,
        filled: filledIn(record),
      },
      seenBy: otherParty ? [submitter, otherParty] : [submitter],
      evidence,
    };
  }

  /** The known office that a carrier's record names, or the carrier that owns a payroll record's code. */
  private otherPartyOf(side: Side, { payrollOffice, enrollmentCode }: EnrollmentRecord): string | null {
    return (
      (side === 'carrier' ? this.reference.office(payrollOffice) : this.reference.ownerOf(enrollmentCode))?.id ?? null
    );
  }

  private transmissionOf(file: number): number {
    return this.run.files[file]?.transmissionId ?? 0;
  }
}

/** A record that was rejected for having no id at all is known by its name. */
function enrolleeIn({ side, submitter, record }: Pick<RecordFinding, 'side' | 'submitter' | 'record'>): string {
  const office = side === 'payroll' ? submitter : record.payrollOffice;
  return enrolleeOf(record, office) ?? `name:${office}:${foldName(record.lastName)}:${foldName(record.firstName)}`;
}

function orNull(text: string | undefined): string | null {
  return text === undefined || text === '' ? null : text;
}
