import { addQuarters, isUsableSsn, type Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { DiscrepancyEvidence } from './sealed-evidence';

/** `mayBeNewAt` holds offices that list the enrollee now. */
type Candidate = Pick<DiscrepancyEvidence, 'id' | 'sealedDetail'> & { mayBeNewAt: string[] };

/** Finds the enrollees who have just appeared under an office. */
@Injectable()
export class NewEnrolleeService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  /** By discrepancy, the first such office. Of one that sent no file last quarter, nothing can be said. */
  async among(quarter: Quarter, candidates: Candidate[]): Promise<Map<number, string>> {
    if (candidates.every(({ mayBeNewAt }) => mayBeNewAt.length === 0)) return new Map();
    const last = addQuarters(quarter, -1);
    const inForce = sql`t.quarter = ${last} AND t.status = 'accepted'`;
    const senders = new Set(await this.database.column(sql`SELECT submitter_id FROM transmission t WHERE ${inForce}`));
    const asked = candidates.flatMap(({ id, sealedDetail, mayBeNewAt }) => {
      const offices = mayBeNewAt.filter((office) => senders.has(office));
      const ssn = offices.length ? (this.keyring.unsealJson(sealedDetail).payroll?.filled.ssn ?? '') : '';
      return isUsableSsn(ssn) ? offices.map((office) => ({ id, office, token: this.keyring.token(ssn) })) : [];
    });
    if (asked.length === 0) return new Map();

    const found = await this.database.rows<{ id: number; office: string }>(sql`
      SELECT id, office FROM unnest(
        ${asked.map(({ id }) => id)}::integer[], ${asked.map(({ office }) => office)}::text[], ${asked.map(({ token }) => token)}::bytea[]
      ) WITH ORDINALITY asked (id, office, token, place)
      WHERE (
        SELECT count(*) FROM transmission t, LATERAL (
          SELECT FROM enrollment_record r
          WHERE r.quarter = ${last} AND r.shelf = t.shelf AND r.ssn_token = asked.token AND r.transmission_id = t.id LIMIT 1
        ) listed WHERE ${inForce} AND t.submitter_id = asked.office
      ) = 0 ORDER BY place DESC`);
    return new Map(found.map(({ id, office }) => [id, office]));
  }
}
