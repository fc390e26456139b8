import { setImmediate } from 'node:timers/promises';
import { Keyring } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import { Database, pipelined, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { NameList } from './name-list';
import type { NameRows } from './name-rows';

/** Keeps each quarter's sealed list of names, from which discrepancies get their order and by which they are searched. */
@Injectable()
export class FindingNameService {
  /** The list that was last read, since people search one quarter again and again. */
  private cached?: { lastBlockId: number | null; list: Promise<NameList> };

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

  /** Its entries are in no caller's scope. */
  async listOf(quarter: Quarter): Promise<NameList> {
    const lastBlockId = await this.database.value<number | null>(
      pipelined`SELECT max(id) FROM finding_name_block WHERE quarter = ${quarter}`,
    );
    if (this.cached?.lastBlockId !== lastBlockId) {
      this.cached = { lastBlockId, list: this.read(quarter) };
      this.cached.list.catch(() => (this.cached = undefined));
    }
    return this.cached.list;
  }

  async orderOf(quarter: Quarter, findingId: number): Promise<number> {
    const entry = (await this.listOf(quarter)).entryOf(findingId);
    if (!entry) throw new Error(`Finding ${findingId} is not among the names of ${quarter}`);
    return entry.nameOrder;
  }

  private async read(quarter: Quarter): Promise<NameList> {
    const list = new NameList();
    for (const block of await this.sealedBlocksOf(quarter)) {
      list.add(this.keyring.unseal(block));
      await setImmediate();
    }
    return list;
  }
}
