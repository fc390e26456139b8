import { FileStore, Keyring } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { mergeSegments, scanNameOf, SEGMENT_KINDS, type SegmentKind } from '@cler/record-index';
import { Injectable } from '@nestjs/common';
import { RecordIndexService } from './record-index.service';
import { takeRows } from './record-rows';
import { RecordService } from './record.service';
import { SegmentRows } from './segment-rows';

/** A merge writes the quarter's whole index anew, so a few more segments are left alone for longer than many. */
const MANY_SEGMENTS = 32;
const QUIET_SECONDS = { withMany: 5, withFew: 600 };

/** Keeps searches quick by merging a quarter's segments, and with that removes the records of superseded files. */
@Injectable()
export class IndexMergeService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly files: FileStore,
    private readonly index: RecordIndexService,
    private readonly records: RecordService,
  ) {}

  /** The quarters that have something to merge, and in which no file has been processed for a while. */
  due(): Promise<Quarter[]> {
    return this.database.column(sql`
      SELECT quarter FROM (SELECT quarter, count(*) AS segments FROM index_segment GROUP BY quarter) s
      WHERE (segments > ${SEGMENT_KINDS.length}
          OR EXISTS (SELECT FROM transmission WHERE quarter = s.quarter AND status = 'superseded' AND is_indexed))
        AND NOT EXISTS (
          SELECT FROM transmission WHERE quarter = s.quarter AND status <> 'received' AND active_at > now() - interval '1 second' *
            CASE WHEN segments > ${MANY_SEGMENTS} THEN ${QUIET_SECONDS.withMany}::integer ELSE ${QUIET_SECONDS.withFew} END)
      ORDER BY quarter DESC`);
  }

  /** Files may arrive and searches go on meanwhile. It does nothing if another process is merging the quarter. */
  async merge(quarter: Quarter): Promise<void> {
    const removed = await this.database.transaction(async () => {
      if (!(await this.database.tryLock(`index of ${quarter}`))) return [];
      // First, because a file that is superseded during the merge may stay in the merged segments.
      const superseded = await this.database.column<number>(
        sql`SELECT id FROM transmission WHERE quarter = ${quarter} AND status = 'superseded' AND is_indexed`,
      );
      for (const kind of SEGMENT_KINDS) await this.mergeKind(quarter, kind);
      await this.database.run(sql`DELETE FROM line_block WHERE transmission_id = ANY(${superseded})`);
      await this.database.run(sql`DELETE FROM pseudo_ssn_record WHERE transmission_id = ANY(${superseded})`);
      return this.database.column<string>(
        sql`UPDATE transmission SET is_indexed = FALSE WHERE id = ANY(${superseded}) RETURNING stored_as`,
      );
    });
    for (const storedAs of removed) await this.files.remove(scanNameOf(storedAs));
  }

  /** Lets the next merge use the space of the segments that have gone. It cannot be part of a transaction. */
  async vacuum(): Promise<void> {
    await this.database.run(sql`VACUUM (SKIP_LOCKED) index_block, index_segment`);
  }

  private async mergeKind(quarter: Quarter, kind: SegmentKind): Promise<void> {
    const source = await this.index.open(kind, [quarter]);
    const ids = source.segments.map(({ id }) => id);
    if (ids.length === 0 || (ids.length === 1 && source.superseded.size === 0)) return;
    const rows = new SegmentRows(quarter, this.keyring);
    const flush = (): Promise<void> => this.records.store({ indexBlocks: takeRows(rows.blocks) });
    rows.addSegment(kind, await mergeSegments(source, kind, { indexBlock: rows.addBlock, flush }));
    await this.records.store({ indexSegments: takeRows(rows.segments) });
    await this.database.run(sql`DELETE FROM index_block WHERE segment_id = ANY(${ids})`);
    const deleted = await this.database.run(sql`DELETE FROM index_segment WHERE id = ANY(${ids})`);
    if (deleted !== ids.length) throw new Error(`${quarter} was archived while its index was being merged`);
  }
}
