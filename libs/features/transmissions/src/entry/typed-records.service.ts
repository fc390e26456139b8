import { countOf, type Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { Transmission } from '../transmission.entity';
import { hasFileInForce, typedRecordsInForce } from './typed-records';

export interface InForce {
  hasFile: boolean;
  typedRecords: number;
}

@Injectable()
export class TypedRecordsService {
  constructor(private readonly database: Database) {}

  /** What a submitter has in force for a quarter, by how it came. */
  inForce(submitterId: string | null, quarter: Quarter): Promise<InForce> {
    const whose = [sql`${submitterId}`, sql`${quarter}`] as const;
    return this.database.value(sql`
      SELECT json_build_object('hasFile', ${hasFileInForce(...whose)}, 'typedRecords', ${typedRecordsInForce(...whose)})`);
  }
}

/** What the sender of an accepted transmission may not expect, given what was in force before it. */
export function typedRecordsWarning(
  { channel, processingCode, quarter }: Pick<Transmission, 'channel' | 'processingCode' | 'quarter'>,
  { hasFile, typedRecords }: InForce,
): string | undefined {
  if (channel === 'online-entry' && !hasFile) {
    return (
      `Records entered online add to a file, and your office has no accepted file for ${quarter}. Until it has, it is listed as ` +
      'having sent none, and its other enrollees are not compared. Send your file by the cut-off. If you have no other enrollees, send one with no records.'
    );
  }
  if (processingCode !== 'R' || typedRecords === 0) return undefined;
  return (
    `This replacement also takes the place of ${countOf(typedRecords, 'record')} entered online. An enrollee who is not in the file ` +
    'will look unpaid for. If it leaves any out, send their batch again under Online entry, by the cut-off.'
  );
}
