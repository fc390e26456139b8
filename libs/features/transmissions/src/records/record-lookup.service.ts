import type { Day, EnrollmentRecord, Quarter, Side } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { Records, type RecordPlace } from './records';

export interface WantedIds {
  /** Each is looked for as enrollee, annuitant and pseudo SSN. */
  ssns: string[];
  /** Other payroll ids, of any office. */
  payrollIds: string[];
}

export interface RecordInForce extends RecordPlace {
  submitterId: string;
  asOf: Day;
  rejected: boolean;
  record: EnrollmentRecord;
}

/** Finds people's records for CLER's own decisions. It applies no scope, so never show what it gives. */
@Injectable()
export class RecordLookupService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly records: Records,
  ) {}

  /** The records of a quarter's files in force that have any of these ids, rejected records included. */
  async withIds(quarter: Quarter, sides: readonly Side[], { ssns, payrollIds }: WantedIds): Promise<RecordInForce[]> {
    const tokensOf = (ids: string[]): Buffer[] => [...new Set(ids)].map((id) => this.keyring.token(id));
    const ssnTokens = tokensOf(ssns);
    const places = await this.database.rows<Omit<RecordInForce, 'record'>>(sql`
      SELECT r.transmission_id, r.line, r.rejected, t.side, t.submitter_id, t.as_of
      FROM enrollment_record r JOIN transmission t ON t.id = r.transmission_id
      WHERE r.quarter = ${quarter} AND t.status = 'accepted' AND t.side = ANY(${sides}) AND (
        r.ssn_token = ANY(${ssnTokens}) OR r.annuitant_token = ANY(${ssnTokens}) OR r.pseudo_token = ANY(${ssnTokens})
        OR r.payroll_id_token = ANY(${tokensOf(payrollIds)}))
      ORDER BY r.transmission_id, r.line`);
    return this.records.at(places);
  }
}
