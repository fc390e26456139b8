import { CopyRows } from '@cler/binary-copy';
import { isUsableSsn, type Quarter, type Ssns } from '@cler/fehb';
import type { Keyring } from '@cler/encryption';

const COLUMNS = ['quarter', 'submitter_id', 'ssn_token', 'pseudo_token'];
export const COPY_PSEUDO_SSNS = `COPY pseudo_ssn (${COLUMNS.join()}) FROM STDIN (FORMAT binary)`;

export interface StoredPseudoSsn {
  submitterId: string;
  ssnToken: Uint8Array;
  pseudoToken: Uint8Array;
}

export interface Sent {
  submitter: string;
  record: Ssns;
}

/** The SSNs of a record that a pseudo SSN can stand for. */
export function realSsnsOf({ ssn = '', annuitantSsn = '' }: Ssns): string[] {
  return [ssn, annuitantSsn].filter(isUsableSsn);
}

/** Decides, from a quarter's records, whose real SSN is kept from carriers, and makes the rows of `pseudo_ssn`. */
export class PseudoSsnRows {
  private readonly rows = new CopyRows(COLUMNS.length);
  /** What earlier runs decided and this one has not met again, by submitter and SSN. */
  private readonly unmet = new Map<string, { submitter: string; ssn: string; pseudoSsn: string }>();

  constructor(
    private readonly quarter: Quarter,
    private readonly keyring: Keyring,
    earlier: StoredPseudoSsn[] = [],
  ) {
    const read = (token: Uint8Array): string => keyring.readToken(Buffer.from(token));
    for (const { submitterId: submitter, ssnToken, pseudoToken } of earlier) {
      const ssn = read(ssnToken);
      this.unmet.set(`${submitter} ${ssn}`, { submitter, ssn, pseudoSsn: read(pseudoToken) });
    }
  }

  /** Takes a pair, or a record that is alone. */
  add(payroll: Sent | null, carrier: Sent | null): void {
    if (payroll?.record.pseudoSsn) this.hide(payroll, [payroll.record]);
    // A carrier may know only the pseudo SSN, and the office have sent only the real one.
    if (carrier?.record.pseudoSsn) this.hide(carrier, [carrier.record, payroll?.record ?? {}]);
  }

  /** Only its own sender takes a pseudo SSN back, by sending the same SSN without it. */
  forgetResent(sendsSsn: (submitter: string, ssn: string) => boolean): void {
    for (const [key, { submitter, ssn }] of this.unmet) if (sendsSsn(submitter, ssn)) this.unmet.delete(key);
  }

  /** Call it last. An enrollee stays protected when a file without them replaces the one that had their pseudo SSN. */
  keepEarlier(): void {
    for (const { submitter, ssn, pseudoSsn } of this.unmet.values()) this.write(submitter, ssn, pseudoSsn);
  }

  take(): Uint8Array {
    return this.rows.take();
  }

  private hide({ submitter, record: { pseudoSsn = '' } }: Sent, records: Ssns[]): void {
    if (!isUsableSsn(pseudoSsn)) return;
    for (const ssn of new Set(records.flatMap(realSsnsOf))) {
      if (ssn === pseudoSsn) continue;
      this.unmet.delete(`${submitter} ${ssn}`);
      this.write(submitter, ssn, pseudoSsn);
    }
  }

  private write(submitter: string, ssn: string, pseudoSsn: string): void {
    this.rows.row().text(this.quarter).text(submitter);
    this.rows.bytes(this.keyring.token(ssn)).bytes(this.keyring.token(pseudoSsn));
  }
}
