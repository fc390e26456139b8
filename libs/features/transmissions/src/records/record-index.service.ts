import { Keyring, type Sealed } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import { Database, pipelined, sql, unseen } from '@cler/platform';
import type { BlockAddress, Directory, IndexSource, SegmentKind } from '@cler/record-index';
import { Injectable } from '@nestjs/common';
import { Mutex } from 'async-mutex';

/** A quarter of 8 million records has about 40,000 blocks, and a process spends up to 150 bytes on knowing of each. */
const MOST_BLOCKS_KNOWN = 600_000;
/** What a directory costs besides its blocks, counted in blocks. */
const DIRECTORY_COST = 100;
const MOST_ATTEMPTS = 5;

class SegmentGone extends Error {
  constructor() {
    super('A part of the index of records is missing.');
  }
}

/** Opens the index of records for the queries of `@cler/record-index`. It applies no scope. */
@Injectable()
export class RecordIndexService {
  /** By segment, the one that was used longest ago first. */
  private readonly directories = new Map<string, Directory>();
  private blocksKnown = 0;
  /** A directory takes megabytes, so searches that come at once must not each fetch it. */
  private readonly fetching = new Mutex();

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  /** Runs `query` on some quarters, or with null on all. It is run again if a merge takes a segment away under it. */
  async read<T>(kind: SegmentKind, quarters: Quarter[] | null, query: (source: IndexSource) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await query(await this.open(kind, quarters));
      } catch (error) {
        if (!(error instanceof SegmentGone) || attempt === MOST_ATTEMPTS) throw error;
      }
    }
  }

  async open(kind: SegmentKind, quarters: Quarter[] | null): Promise<IndexSource> {
    const among = quarters ? sql`quarter = ANY(${unseen(quarters, 'text[]')}::text[])` : sql`TRUE`;
    // One statement, so that a replacement and the file that it supersedes are never both in force, nor neither.
    const { ids, superseded } = await this.database.value<{ ids: string[]; superseded: number[] }>(pipelined`
      SELECT json_build_object(
        'ids', ARRAY(SELECT id FROM index_segment WHERE kind = ${unseen(kind, 'text')} AND ${among} ORDER BY id),
        'superseded', ARRAY(SELECT id FROM transmission WHERE status = 'superseded' AND is_indexed AND ${among}))`);
    const directories = await this.directoriesOf(ids);
    return {
      segments: ids.map((id, index) => ({ id, directory: directories[index]! })),
      superseded: new Set(superseded),
      readBlocks: (addresses) => this.readBlocks(addresses),
    };
  }

  private async directoriesOf(ids: string[]): Promise<Directory[]> {
    const found = new Map(ids.map((id) => [id, this.directories.get(id)]));
    // The transaction comes first, so that whoever has the turn never waits for a connection.
    if ([...found.values()].includes(undefined))
      await this.database.transaction(() => this.fetching.runExclusive(() => this.fetchMissing(found)));
    return [...found].map(([id, directory]) => {
      if (!directory) throw new SegmentGone();
      this.remember(id, directory);
      return directory;
    });
  }

  private async fetchMissing(found: Map<string, Directory | undefined>): Promise<void> {
    for (const [id, directory] of found) found.set(id, directory ?? this.directories.get(id));
    const missing = [...found.keys()].filter((id) => !found.get(id));
    if (missing.length === 0) return;
    const rows = await this.database.rows<{ id: string; sealedDirectory: Sealed<Directory> }>(
      sql`SELECT id, sealed_directory FROM index_segment WHERE id = ANY(${missing})`,
    );
    for (const { id, sealedDirectory } of rows) {
      const directory = this.keyring.unsealJson(sealedDirectory);
      found.set(id, directory);
      this.remember(id, directory);
    }
  }

  private remember(id: string, directory: Directory): void {
    if (!this.directories.delete(id)) this.blocksKnown += DIRECTORY_COST + directory.firstKeys.length;
    this.directories.set(id, directory);
    for (const [oldest, { firstKeys }] of this.directories) {
      if (this.blocksKnown <= MOST_BLOCKS_KNOWN) break;
      this.directories.delete(oldest);
      this.blocksKnown -= DIRECTORY_COST + firstKeys.length;
    }
  }

  private async readBlocks(addresses: BlockAddress[]): Promise<Buffer[]> {
    const ids = addresses.map(({ segmentId }) => segmentId);
    const numbers = addresses.map(({ number }) => number);
    const blocks = await this.database.column<Buffer | null>(pipelined`
      SELECT (SELECT sealed_entries FROM index_block b WHERE b.segment_id = wanted.id::uuid AND b.number = wanted.number)
      FROM unnest(${unseen(ids, 'text[]')}, ${unseen(numbers, 'integer[]')}) WITH ORDINALITY wanted (id, number, place) ORDER BY place`);
    return blocks.map((block) => {
      if (!block) throw new SegmentGone();
      return this.keyring.unseal(block);
    });
  }
}
