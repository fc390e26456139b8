import type { EnrollmentRecord, Side } from '@cler/fehb';
import { DETAIL_LAYOUTS, readDetail } from '@cler/layouts';
import { Database, prepared, sql, unseen, type Sql } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { lineIn } from './line-block';
import { Shelves } from './shelves';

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

@Injectable()
export class Records {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly shelves: Shelves,
  ) {}

  /** The records at places that a scoped query has found, in clear. A place that holds none is left out. */
  async at<Place extends RecordPlace>(places: Place[]): Promise<(Place & { record: EnrollmentRecord })[]> {
    if (places.length === 0) return [];
    const blocks = await this.database.column<Buffer | null>(prepared`
      SELECT (SELECT sealed_lines FROM record_block b WHERE b.transmission_id = wanted.id AND b.first_line <= wanted.line
        ORDER BY b.first_line DESC LIMIT 1)
      FROM ${wantedLines(places)} ORDER BY place`);
    return places.flatMap((place, index) => {
      const block = blocks[index];
      const text = block && lineIn(this.keyring.unseal(block), place.line);
      return typeof text === 'string'
        ? [{ ...place, record: readDetail(place.side, text.padEnd(DETAIL_LAYOUTS[place.side].length)) }]
        : [];
    });
  }

  async clearSuperseded(): Promise<void> {
    for (let more = true; more;) {
      more = await this.database.transaction(async () => {
        const superseded = await this.database.row<{ id: number; quarter: string; shelf: number }>(sql`
          SELECT id, quarter, shelf FROM transmission WHERE status = 'superseded' AND shelf IS NOT NULL LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED`);
        if (!superseded) return false;
        await this.database.run(sql`UPDATE transmission SET shelf = NULL WHERE id = ${superseded.id}`);
        await this.shelves.clear(superseded);
        return true;
      });
    }
  }
}
