import { addQuarters, isUsableSsn, type Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { RecordLookupService } from '@cler/transmissions';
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
    private readonly lookup: RecordLookupService,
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
      return isUsableSsn(ssn) ? [{ id, offices, ssn }] : [];
    });
    const matches = await this.lookup.find(
      [last],
      asked.map(({ ssn }) => ({ ssn })),
    );
    return new Map(
      asked.flatMap(({ id, offices }, index) => {
        const listed = matches[index]?.filter(({ field }) => field === 'ssn').map(({ submitterId }) => submitterId);
        const office = offices.find((each) => !listed?.includes(each));
        return office ? [[id, office] as const] : [];
      }),
    );
  }
}
