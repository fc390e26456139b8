import { blockNumbersOf, membersOf, type EnrolleeIds, type Member } from '@cler/eligibility';
import { Keyring } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import { allOf, Database, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { runReadingOf, type RunReading, type StoredFile } from '../stored-file';
import type { Transmission } from '../transmission.entity';
import type { MemberBlockRow } from './member-block.entity';
import { CARRIER_FILES } from './member-file.queries';

export interface CarrierFile extends RunReading, Pick<Transmission, 'id' | 'content'> {
  submitterId: string;
  hasMembers: boolean;
}

export type SealedMembers = Pick<MemberBlockRow, 'number' | 'sealedMembers'>;

/** Reads the family members that carriers have sent. It applies no scope. */
@Injectable()
export class MemberFileService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  /** The carriers' files among these enrollment files, and the quarter's tables of members in force. */
  async filesWith(quarter: Quarter, enrollmentFileIds: Sql): Promise<CarrierFile[]> {
    const files = await this.database.rows<CarrierFile & StoredFile>(sql`
      SELECT t.*, f.has_members FROM ${CARRIER_FILES} f JOIN transmission t USING (id)
      WHERE f.quarter = ${quarter} AND (id IN ${enrollmentFileIds} OR (f.content = 'family' AND f.status = 'accepted'))
      ORDER BY id`);
    return files.map((file) => {
      const { id, content, submitterId, hasMembers } = file;
      return { id, content, submitterId, hasMembers, ...runReadingOf(file) };
    });
  }

  blocksOf(transmissionIds: number[], numbers?: number[]): Promise<SealedMembers[]> {
    const wanted = allOf(sql`transmission_id = ANY(${transmissionIds})`, numbers && sql`number = ANY(${numbers})`);
    return this.database.rows(
      sql`SELECT number, sealed_members FROM member_block WHERE ${wanted} ORDER BY transmission_id, number`,
    );
  }

  /** An enrollee's members in the files in force. Null where the carrier has sent none at all for the quarter. */
  async membersOf(quarter: Quarter, carrierId: string, enrollee: EnrolleeIds): Promise<Member[] | null> {
    const ids = await this.database.column<number>(sql`
      SELECT id FROM ${CARRIER_FILES} f
      WHERE quarter = ${quarter} AND carrier_id = ${carrierId} AND status = 'accepted' AND has_members`);
    if (ids.length === 0) return null;
    const blocks = await this.blocksOf(ids, blockNumbersOf(enrollee));
    return membersOf(
      enrollee,
      blocks.map(({ number, sealedMembers }) => ({ number, bytes: this.keyring.unseal(sealedMembers) })),
    );
  }
}
