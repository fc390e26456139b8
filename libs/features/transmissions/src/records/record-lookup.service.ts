import { Refusal, type EnrollmentRecord, type Quarter, type Side } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { lookUp, type IndexedRecord, type Match, type SoughtId, type SoughtName } from '@cler/record-index';
import { Injectable } from '@nestjs/common';
import { RecordIndexService } from './record-index.service';
import { byPlace, RecordService } from './record.service';

export interface WantedIds {
  /** Each is looked for as enrollee, annuitant and pseudo SSN. */
  ssns: string[];
  /** Other payroll ids, of any office. */
  payrollIds: string[];
}

export interface RecordInForce extends IndexedRecord {
  record: EnrollmentRecord;
}

interface Sender {
  side: Side;
  submitterId: string;
  quarter: Quarter;
}

/** In the order of their files and lines, and each record once. */
export function distinctRecords<Found extends IndexedRecord>(records: Found[]): Found[] {
  return records
    .toSorted(byPlace)
    .filter((record, index, all) => index === 0 || byPlace(all[index - 1]!, record) !== 0);
}

/**
 * Finds people's records in force, rejected ones included. It applies no scope. A call reads each block of the index at
 * most once, so ask for many people in one call.
 */
@Injectable()
export class RecordLookupService {
  constructor(
    private readonly database: Database,
    private readonly index: RecordIndexService,
    private readonly records: RecordService,
  ) {}

  /** For each id, the records that have it in those quarters, or with null in any. */
  find(quarters: Quarter[] | null, ids: SoughtId[]): Promise<Match[][]> {
    return this.index.read('ids', quarters, (source) => lookUp(source, ids));
  }

  findNames(quarters: Quarter[], names: SoughtName[]): Promise<Match[][]> {
    return this.index.read('names', quarters, (source) => lookUp(source, names));
  }

  /** The whole records of a quarter that have any of these ids. Decisions rest on it, so it refuses to give only some. */
  async withIds(quarter: Quarter, sides: readonly Side[], { ssns, payrollIds }: WantedIds): Promise<RecordInForce[]> {
    await this.requireIndexed(quarter);
    const matches = await this.find(
      [quarter],
      [...ssns.map((ssn) => ({ ssn })), ...payrollIds.map((payrollId) => ({ payrollId }))],
    );
    return this.records.at(distinctRecords(matches.flat().filter(({ side }) => sides.includes(side))));
  }

  /** The record on a line of a quarter's file in force. */
  async at(transmissionId: number, line: number): Promise<(Sender & { record: EnrollmentRecord }) | undefined> {
    const file = await this.database.row<Sender>(
      sql`SELECT side, submitter_id, quarter FROM transmission WHERE id = ${transmissionId} AND content = 'enrollment' AND status = 'accepted'`,
    );
    return file && (await this.records.at([{ ...file, transmissionId, line }]))[0];
  }

  /** An upgrade leaves a file out of the index when it cannot read it. */
  async requireIndexed(quarter: Quarter): Promise<void> {
    const [id] = await this.database.column<number>(
      sql`SELECT id FROM transmission WHERE quarter = ${quarter} AND content = 'enrollment' AND status = 'accepted' AND NOT is_indexed LIMIT 1`,
    );
    if (id !== undefined)
      throw new Refusal(
        'conflict',
        `CLER cannot read the stored file of transmission ${id}, so it does not know all of ${quarter}'s records. Ask an administrator to put that file back from a backup and restart CLER.`,
      );
  }
}
