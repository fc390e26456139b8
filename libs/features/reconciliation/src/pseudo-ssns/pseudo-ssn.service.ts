import type { Quarter, Ssns } from '@cler/fehb';
import { Database, pipelined, sql, unseen } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { FindingDetail } from '../findings/finding-detail';
import { realSsnsOf, type StoredPseudoSsn } from './pseudo-ssn-rows';
import { withoutSsnHints } from './ssn-hints';

type PseudoSsnOf = (record: Ssns) => string | undefined;

/** Who has a pseudo SSN, as the runs have decided. Whatever goes to a carrier passes through here. */
@Injectable()
export class PseudoSsnService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  /**
   * Readies findings for a carrier, in place. Each record of an enrollee with a pseudo SSN gets it, whoever sent it, and
   * then the views, forms and files leave the real SSN out as they do for any record that has one. It returns
   * what `lookUp` would for `others`, which spares a query.
   */
  async fillIn(details: FindingDetail[], others: Ssns[] = []): Promise<PseudoSsnOf> {
    const pairOf = ({ payroll, carrier }: FindingDetail): Ssns[] => [payroll?.filled ?? {}, carrier?.filled ?? {}];
    const decided = await this.lookUp(
      details.flatMap((detail) => [...pairOf(detail), detail.suggestion?.counterpart.filled ?? {}]).concat(others),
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
    return decided;
  }

  /** Gives a function that tells the pseudo SSN, if any, of the enrollee of each of these records. */
  async lookUp(records: Ssns[]): Promise<PseudoSsnOf> {
    const ssns = [...new Set(records.flatMap(realSsnsOf))];
    const tokens = this.keyring.tokens(ssns);
    const found = await this.database.rows<{ place: number; pseudoToken: Buffer }>(pipelined`
      SELECT DISTINCT ON (place) place, pseudo_token
      FROM unnest(${unseen(tokens, 'bytea[]')}) WITH ORDINALITY wanted (ssn_token, place)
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
  takeOut(quarter: Quarter): Promise<StoredPseudoSsn[]> {
    return this.database.rows(
      sql`DELETE FROM pseudo_ssn WHERE quarter = ${quarter} RETURNING submitter_id, ssn_token, pseudo_token`,
    );
  }
}
