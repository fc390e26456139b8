import { Keyring } from '@cler/encryption';
import type { EnrollmentRecord, Side } from '@cler/fehb';
import { Database, pipelined, sql, unseen, type Sql } from '@cler/platform';
import { recordsIn } from '@cler/record-index';
import { Injectable } from '@nestjs/common';
import { RECORD_TABLES, type RecordPiece } from './record-rows';

const PLACES_AT_ONCE = 1000;

export interface RecordPlace {
  transmissionId: number;
  line: number;
  side: Side;
}

/** The places as a table `wanted (id, line, place)`. */
export function wantedLines(places: Pick<RecordPlace, 'transmissionId' | 'line'>[]): Sql {
  const ids = places.map(({ transmissionId }) => transmissionId);
  const lines = places.map(({ line }) => line);
  return sql`unnest(${unseen(ids, 'integer[]')}, ${unseen(lines, 'integer[]')}) WITH ORDINALITY wanted (id, line, place)`;
}

export function byPlace(a: Omit<RecordPlace, 'side'>, b: Omit<RecordPlace, 'side'>): number {
  return a.transmissionId - b.transmissionId || a.line - b.line;
}

/** Stores the records of accepted files, and reads them back by their places. It applies no scope. */
@Injectable()
export class RecordService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  async store(piece: RecordPiece): Promise<void> {
    for (const [name, table] of Object.entries(RECORD_TABLES)) {
      const rows = piece[name as keyof RecordPiece];
      if (rows) await this.database.copyIn(`COPY ${table} FROM STDIN (FORMAT binary)`, [rows]);
    }
  }

  /** The records at these places, in clear and in the same order. A place that holds none is left out. */
  async at<Place extends RecordPlace>(places: Place[]): Promise<(Place & { record: EnrollmentRecord })[]> {
    const records = await this.recordsAt(places);
    return places.flatMap((place, index) => {
      const record = records[index];
      return record ? [{ ...place, record }] : [];
    });
  }

  /** For each place, its record in clear. */
  async recordsAt(places: RecordPlace[]): Promise<(EnrollmentRecord | undefined)[]> {
    const ascending = places.toSorted(byPlace);
    const records = new Map<RecordPlace, EnrollmentRecord | undefined>();
    for (let from = 0; from < ascending.length; from += PLACES_AT_ONCE) {
      const some = ascending.slice(from, from + PLACES_AT_ONCE);
      for (const { first, last, sealedLines } of await this.blocksOf(some)) {
        const inBlock = some.slice(first - 1, last);
        const lines = inBlock.map(({ line }) => line);
        const found = sealedLines && recordsIn(this.keyring.unseal(sealedLines), inBlock[0]!.side, lines);
        for (const place of inBlock) records.set(place, found?.get(place.line));
      }
    }
    return places.map((place) => records.get(place));
  }

  /** For each record, a pseudo SSN that any stored record with the same SSN, or the same office and payroll id, has. */
  async pseudoSsnsOf(found: { officeId: string | null; record: EnrollmentRecord }[]): Promise<(string | null)[]> {
    const tokensOf = (name: 'ssn' | 'payrollId'): Sql =>
      unseen(
        found.map(({ record }) => (record[name] ? this.keyring.token(record[name]) : null)),
        'bytea[]',
      );
    const offices = found.map(({ officeId }) => officeId);
    const tokens = await this.database.column<Buffer | null>(pipelined`
      SELECT coalesce(
        (SELECT pseudo_token FROM pseudo_ssn_record r WHERE r.ssn_token = wanted.ssn LIMIT 1),
        (SELECT pseudo_token FROM pseudo_ssn_record r WHERE r.payroll_id_token = wanted.payroll_id AND r.office_id = wanted.office_id LIMIT 1))
      FROM unnest(${tokensOf('ssn')}, ${tokensOf('payrollId')}, ${unseen(offices, 'text[]')})
        WITH ORDINALITY wanted (ssn, payroll_id, office_id, place) ORDER BY place`);
    return tokens.map((token) => token && this.keyring.readToken(token));
  }

  /** Each block once, with the first and last of the ascending places that lie in it, counted from 1. */
  private blocksOf(places: RecordPlace[]): Promise<{ first: number; last: number; sealedLines: Buffer | null }[]> {
    return this.database.rows(pipelined`
      SELECT first, last, (SELECT sealed_lines FROM line_block b WHERE b.transmission_id = id AND b.first_line = start) AS sealed_lines
      FROM (
        SELECT id, (SELECT max(first_line) FROM line_block WHERE transmission_id = id AND first_line <= line) AS start,
          min(place) AS first, max(place) AS last
        FROM ${wantedLines(places)} GROUP BY 1, 2
      ) blocks`);
  }
}
