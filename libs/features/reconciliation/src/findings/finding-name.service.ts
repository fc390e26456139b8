import { Keyring } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { entriesIn, unsealNames, type NameEntry } from './name-entries';
import type { NameRows } from './name-rows';

/** Keeps each quarter's sealed list of names, from which discrepancies get their order and by which they are searched. */
@Injectable()
export class FindingNameService {
  /** The list that was last read, since people search one quarter again and again. */
  private cached?: { lastBlockId: number | null; blocks: Promise<string[]> };

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  sealedBlocksOf(quarter: Quarter): Promise<Buffer[]> {
    return this.database.column(
      sql`SELECT sealed_names FROM finding_name_block WHERE quarter = ${quarter} ORDER BY id`,
    );
  }

  /** Also fills the temporary table `finding_order (finding_id, name_order)`. Drop it before the transaction's next call. */
  async replace(quarter: Quarter, { sealedBlocks, orders }: NameRows): Promise<void> {
    await this.database.run(sql`DELETE FROM finding_name_block WHERE quarter = ${quarter}`);
    for (const block of sealedBlocks)
      await this.database.run(
        sql`INSERT INTO finding_name_block (quarter, sealed_names) VALUES (${quarter}, ${block})`,
      );
    await this.database.run(
      sql`CREATE TEMPORARY TABLE finding_order (finding_id bigint, name_order double precision) ON COMMIT DROP`,
    );
    await this.database.copyIn('COPY finding_order FROM STDIN (FORMAT binary)', [orders]);
  }

  /** The entries that hold a text anywhere. They are in no caller's scope. */
  async holding(quarter: Quarter, text: string): Promise<Iterable<NameEntry>> {
    const lastBlockId = await this.database.value<number | null>(
      sql`SELECT max(id) FROM finding_name_block WHERE quarter = ${quarter}`,
    );
    if (this.cached?.lastBlockId !== lastBlockId) {
      this.cached = { lastBlockId, blocks: this.unsealedBlocksOf(quarter) };
      this.cached.blocks.catch(() => (this.cached = undefined));
    }
    return entriesIn(await this.cached.blocks, text);
  }

  async orderOf(quarter: Quarter, findingId: number): Promise<number> {
    for (const entry of await this.holding(quarter, `${findingId}\t`))
      if (entry.findingId === findingId) return entry.nameOrder;
    throw new Error(`Finding ${findingId} is not among the names of ${quarter}`);
  }

  private async unsealedBlocksOf(quarter: Quarter): Promise<string[]> {
    return (await this.sealedBlocksOf(quarter)).map((block) => unsealNames(this.keyring, block));
  }
}
