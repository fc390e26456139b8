import type { Quarter, Ssns } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { FindingDetail, FoundRecord } from '../findings/finding-detail';
import { COPY_PSEUDO_SSNS, PseudoSsnRows, realSsnsOf, type StoredPseudoSsn } from './pseudo-ssn-rows';
import { withoutSsnHints } from './ssn-hints';

const UNDECIDED_RUNS = sql`SELECT id, quarter FROM run WHERE published AND NOT pseudo_ssns_decided`;

/** Who has a pseudo SSN, as the runs have decided. Whatever goes to a carrier passes through here. */
@Injectable()
export class PseudoSsnsService {
  private catchingUp?: Promise<void>;

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  /**
   * Readies findings for a carrier, in place. Each record of an enrollee with a pseudo SSN gets it, whoever sent it, and
   * then the views, forms and files leave the real SSN out as they do for any record that has one.
   */
  async fillIn(details: FindingDetail[]): Promise<void> {
    const pairOf = ({ payroll, carrier }: FindingDetail): Ssns[] => [payroll?.filled ?? {}, carrier?.filled ?? {}];
    const decided = await this.lookUp(
      details.flatMap((detail) => [...pairOf(detail), detail.suggestion?.counterpart.filled ?? {}]),
    );
    const give = (records: Ssns[]): boolean => {
      const pseudoSsn = [...records.map((record) => record.pseudoSsn), ...records.map(decided)].find(Boolean);
      if (pseudoSsn) for (const record of records) record.pseudoSsn ??= pseudoSsn;
      return Boolean(pseudoSsn);
    };
    for (const detail of details) {
      // A suggested counterpart may be someone else, so neither takes the other's pseudo SSN.
      const isHidden = [give(pairOf(detail)), give([detail.suggestion?.counterpart.filled ?? {}])].includes(true);
      if (isHidden) withoutSsnHints(detail);
    }
  }

  /** Gives a function that tells the pseudo SSN, if any, of the enrollee of each of these records. */
  async lookUp(records: Ssns[]): Promise<(record: Ssns) => string | undefined> {
    await this.catchUp();
    const ssns = [...new Set(records.flatMap(realSsnsOf))];
    const found = await this.database.rows<{ place: number; pseudoToken: Buffer }>(sql`
      SELECT DISTINCT ON (place) place, pseudo_token
      FROM unnest(${ssns.map((ssn) => this.keyring.token(ssn))}::bytea[]) WITH ORDINALITY wanted (ssn_token, place)
      JOIN pseudo_ssn USING (ssn_token) ORDER BY place, quarter DESC, id`);
    const pseudoSsns = new Map(
      found.map(({ place, pseudoToken }) => [ssns[place - 1], this.keyring.readToken(pseudoToken)]),
    );
    return (record) =>
      realSsnsOf(record)
        .map((ssn) => pseudoSsns.get(ssn))
        .find(Boolean);
  }

  /** Removes a quarter's rows, within the transaction of the run that writes them anew. */
  async takeOut(quarter: Quarter): Promise<StoredPseudoSsn[]> {
    await this.catchUp();
    return this.database.rows(
      sql`DELETE FROM pseudo_ssn WHERE quarter = ${quarter} RETURNING submitter_id, ssn_token, pseudo_token`,
    );
  }

  /** A run of release 0.1.0 decided nothing, and an archive can bring one back at any time. Its findings are read instead. */
  private async catchUp(): Promise<void> {
    if (!(await this.database.row(UNDECIDED_RUNS))) return;
    this.catchingUp ??= this.database
      .outsideTransaction(() => this.database.transaction(() => this.decideForStoredRuns()))
      .finally(() => (this.catchingUp = undefined));
    await this.catchingUp;
  }

  private async decideForStoredRuns(): Promise<void> {
    await this.database.lock('pseudo SSNs of stored runs');
    const sent = (found: FoundRecord | null): { submitter: string; record: Ssns } | null =>
      found && { submitter: found.submitterId, record: found.filled };
    for (const { id, quarter } of await this.database.rows<{ id: number; quarter: Quarter }>(UNDECIDED_RUNS)) {
      const rows = new PseudoSsnRows(quarter, this.keyring);
      const findings = sql`SELECT sealed_detail FROM finding WHERE quarter = ${quarter}`;
      for await (const batch of this.database.batches<{ sealedDetail: Sealed<FindingDetail> }>(findings)) {
        for (const { sealedDetail } of batch) {
          const { payroll, carrier } = this.keyring.unsealJson(sealedDetail);
          rows.add(sent(payroll), sent(carrier));
        }
      }
      await this.database.copyIn(COPY_PSEUDO_SSNS, [rows.take()]);
      await this.database.run(sql`UPDATE run SET pseudo_ssns_decided = TRUE WHERE id = ${id}`);
    }
  }
}
