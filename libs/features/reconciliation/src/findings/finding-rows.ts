import { hash } from 'node:crypto';
import { CopyRows } from '@cler/binary-copy';
import { planYearOf, type EnrollmentRecord, type Reference, type Side } from '@cler/fehb';
import { enrolleeOf, recordFindingsOf, foldName, type Finding, type RecordFinding } from '@cler/matching';
import { TOKEN_BLOCK, type Keyring } from '@cler/encryption';
import type { RunTask } from '../runs/run-inputs';
import type { EarlierFindings } from './earlier-findings';
import { filledIn, type FindingDetail, type FoundRecord, type FoundSuggestion } from './finding-detail';
import { nameEntryOf, type NameEntry } from './name-entries';
import { PremiumsAtStake } from './premiums-at-stake';

const COLUMNS = [
  ...['id', 'quarter', 'office_id', 'carrier_id', 'other_office_id', 'other_carrier_id'],
  ...['payroll_transmission_id', 'payroll_line', 'carrier_transmission_id', 'carrier_line'],
  ...['codes', 'agency', 'poi', 'unpaid', 'uncovered', 'on_rejected_payroll'],
  ...['enrollee_token', 'counterpart_token', 'digest_token', 'sealed_detail'],
];
export const COPY_FINDINGS = `COPY finding (${COLUMNS.join()}) FROM STDIN (FORMAT binary)`;

/** A run numbers its findings from its own id times this, so that it knows their ids without asking the database. */
const IDS_PER_RUN = 1e9;

/** The findings of the rules and those of the join are made on a thread each. */
export type Half = 'rules' | 'join';

/** Turns the matcher's findings into rows of `finding`, but for those that an earlier run has stored. */
export class FindingRows {
  /** Of the new rows that are discrepant. */
  readonly names: NameEntry[] = [];
  private readonly rows = new CopyRows(COLUMNS.length);
  private readonly premiums: PremiumsAtStake;
  private lastId: number;

  constructor(
    private readonly run: RunTask,
    private readonly reference: Reference,
    private readonly keyring: Keyring,
    private readonly earlier: EarlierFindings,
    half: Half,
  ) {
    this.premiums = new PremiumsAtStake(reference, planYearOf(run.quarter));
    this.lastId = (run.runId + (half === 'join' ? 0.5 : 0)) * IDS_PER_RUN;
  }

  get size(): number {
    return this.rows.size;
  }

  add(found: Finding): void {
    const { payroll, carrier, officeId, carrierId } = found;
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
    const { unpaid, uncovered } = this.premiums.of(found);
    const onRejectedPayroll = carrier?.ssnOnRejectedPayroll ?? false;
    const json = JSON.stringify(detail);
    // The columns that are left out here follow from the detail alone.
    const digestToken = this.digestTokenOf(
      [officeId, carrierId, namedOffice, codeOwner, unpaid, uncovered, onRejectedPayroll, json].join(),
    );
    if (this.earlier.keep(digestToken)) return;

    const findings = recordFindingsOf(found);
    const isDiscrepant = findings.some(({ status }) => status === 'discrepant');
    const counterpart =
      first.suggestion && enrolleeIn({ ...first.suggestion, side: first.side === 'payroll' ? 'carrier' : 'payroll' });
    // The fields of a line that is no detail record can hold anything.
    const placed = payroll?.status === 'rejected' ? undefined : payroll?.record;
    const id = ++this.lastId;
    if (isDiscrepant) this.names.push(nameEntryOf(id, detail));

    this.rows.row().bigint(id).text(this.run.quarter).text(officeId).text(carrierId);
    this.rows.text(namedOffice === officeId ? null : namedOffice).text(codeOwner === carrierId ? null : codeOwner);
    for (const side of [detail.payroll, detail.carrier])
      this.rows.integer(side?.transmissionId ?? null).integer(side?.line ?? null);
    this.rows.smallints([...new Set([...(payroll?.codes ?? []), ...(carrier?.codes ?? [])])].sort());
    this.rows.text(orNull(placed?.agency)).text(orNull(placed?.poi));
    this.rows.integer(unpaid).integer(uncovered).boolean(onRejectedPayroll);
    this.rows.bytes(isDiscrepant ? this.keyring.token(enrolleeIn(first)) : null);
    this.rows.bytes(counterpart ? this.keyring.token(counterpart) : null);
    this.rows.bytes(digestToken).bytes(this.keyring.seal(Buffer.from(json)));
  }

  take(): Uint8Array {
    return this.rows.take();
  }

  /** A bare hash would let anyone who knows the rest of a record try every SSN. */
  private digestTokenOf(text: string): Buffer {
    return this.keyring.token(hash('sha256', text, 'base64').slice(0, TOKEN_BLOCK));
  }

  private recordOf(found: RecordFinding): FoundRecord {
    return {
      side: found.side,
      submitterId: found.submitter,
      transmissionId: this.transmissionOf(found.file),
      line: found.line,
      status: found.status,
      codes: found.codes,
      explanations: found.explanations,
      awaitedSubmitter: found.awaitedSubmitter ?? undefined,
      filled: filledIn(found.record),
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
