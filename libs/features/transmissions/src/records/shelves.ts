import { isQuarter, type Quarter } from '@cler/fehb';
import { Database, sql, trusted } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { Transmission } from '../transmission.entity';

const SHARED = 0;

const indexesOf = ({ quarter }: Shelf): string[] => [
  // Every row meets this condition. It lets a search of the quarter's names read the index alone.
  `(name_key, office_id, carrier_id) WHERE quarter = '${quarter}'`,
  ...['ssn_token', 'annuitant_token', 'pseudo_token', 'payroll_id_token'].map(
    (id) => `(${id}) WHERE ${id} IS NOT NULL`,
  ),
];

export interface Shelf {
  quarter: Quarter;
  number: number;
}

/**
 * A quarter's records lie on shelves, each a partition. A large file gets its own, and small files share one. A shelf is
 * filled first and indexed afterward, which is several times faster than keeping indexes up row by row: a file's own
 * at once, and the shared one at the first lull.
 */
@Injectable()
export class Shelves {
  constructor(private readonly database: Database) {}

  /** Fills a shelf's table within the caller's transaction, and undoes that unless the outcome is one to keep. */
  async fill<Outcome>(
    shelf: Shelf,
    keeps: (outcome: Outcome) => boolean,
    fill: () => Promise<Outcome>,
  ): Promise<Outcome> {
    if (shelf.number === SHARED) await this.database.outsideTransaction(() => this.ensureShared(shelf));
    await this.database.run(sql`SAVEPOINT filling`);
    if (shelf.number !== SHARED) await this.create(shelf);
    const outcome = await fill();
    if (!keeps(outcome)) await this.database.run(sql`ROLLBACK TO SAVEPOINT filling`);
    else if (shelf.number !== SHARED) await this.indexAndAttach(shelf);
    return outcome;
  }

  async all(): Promise<Shelf[]> {
    return this.database.rows(sql`
      SELECT upper(part[1]) AS quarter, part[2]::integer AS number
      FROM pg_inherits JOIN pg_class ON pg_class.oid = inhrelid, regexp_match(relname, '_([0-9]{4}q[1-4])_([0-9]+)$') part
      WHERE inhparent = 'enrollment_record'::regclass ORDER BY 1, 2`);
  }

  /** Indexes each shared shelf that has no indexes yet, if no file of its quarter has been worked on for that long. */
  async indexShared(lullSeconds: number): Promise<void> {
    for (const shelf of (await this.all()).filter(({ number }) => number === SHARED)) {
      await this.database.transaction(async () => {
        const isDue = sql`
          SELECT NOT EXISTS (SELECT FROM pg_indexes WHERE tablename = ${tableOf(shelf)}) AND NOT EXISTS (
            SELECT FROM transmission WHERE quarter = ${shelf.quarter}
              AND (status IN ('received', 'processing') OR active_at > now() - ${lullSeconds} * interval '1 second'))`;
        if (
          (await this.database.tryLock(`indexes of ${tableOf(shelf)}`)) &&
          (await this.database.value<boolean>(isDue))
        )
          await this.index(shelf);
      });
    }
  }

  /** Makes a shelf that does not exist yet, within the caller's transaction. */
  async build(shelf: Shelf, fill: (table: string) => Promise<void>): Promise<void> {
    await this.create(shelf);
    await fill(tableOf(shelf));
    await this.indexAndAttach(shelf);
  }

  /** Replaces a shelf by one that is filled from it. Nobody can search until the caller's transaction ends. */
  async rebuild(shelf: Shelf, fill: (table: string, former: string) => Promise<void>): Promise<void> {
    const former = `${tableOf(shelf)}_former`;
    await this.database.run(trusted(`ALTER TABLE enrollment_record DETACH PARTITION ${tableOf(shelf)}`));
    await this.database.run(trusted(`ALTER TABLE ${tableOf(shelf)} RENAME TO ${former}`));
    await this.build(shelf, async (table) => {
      await fill(table, former);
      await this.database.run(trusted(`DROP TABLE ${former}`));
    });
  }

  /** Takes a superseded file's records away. Its stored file stays. */
  async clear({ id, quarter, shelf }: Pick<Transmission, 'id' | 'quarter'> & { shelf: number }): Promise<void> {
    await this.database.run(sql`DELETE FROM record_block WHERE transmission_id = ${id}`);
    if (shelf === SHARED)
      await this.database.run(
        sql`DELETE FROM ${trusted(tableOf({ quarter, number: shelf }))} WHERE transmission_id = ${id}`,
      );
    else await this.drop({ quarter, number: shelf });
  }

  /** Searches queue up behind a drop that waits for its lock, so it gives up soon and is tried again later. */
  async drop(shelf: Shelf): Promise<void> {
    await this.database.run(sql`SET LOCAL lock_timeout = '1s'`);
    await this.database.run(trusted(`DROP TABLE IF EXISTS ${tableOf(shelf)}`));
    await this.database.run(sql`SET LOCAL lock_timeout = DEFAULT`);
  }

  private ensureShared(shelf: Shelf): Promise<void> {
    return this.database.transaction(async () => {
      await this.database.lock(tableOf(shelf));
      if (
        await this.database.value<boolean>(
          sql`SELECT EXISTS (SELECT FROM pg_tables WHERE tablename = ${tableOf(shelf)})`,
        )
      )
        return;
      await this.create(shelf);
      await this.attach(shelf);
    });
  }

  private async create(shelf: Shelf): Promise<void> {
    // The check spares the attachment a scan.
    const check = `CHECK (quarter = '${shelf.quarter}' AND shelf >= ${shelf.number} AND shelf < ${shelf.number + 1})`;
    await this.database.run(trusted(`CREATE TABLE ${tableOf(shelf)} (LIKE enrollment_record, ${check})`));
  }

  private async index(shelf: Shelf): Promise<void> {
    // Other files or the run are at work meanwhile, and a parallel build costs more in all.
    await this.database.run(sql`SET LOCAL max_parallel_maintenance_workers = 0`);
    for (const index of indexesOf(shelf))
      await this.database.run(trusted(`CREATE INDEX ON ${tableOf(shelf)} ${index}`));
    await this.database.run(trusted(`SET LOCAL default_statistics_target = 25; ANALYZE ${tableOf(shelf)}`));
  }

  /** In this order, because every other large load waits from the attachment until the commit. */
  private async indexAndAttach(shelf: Shelf): Promise<void> {
    await this.index(shelf);
    await this.attach(shelf);
  }

  private async attach(shelf: Shelf): Promise<void> {
    const table = tableOf(shelf);
    const bound = (number: number): string => `('${shelf.quarter}', ${number})`;
    await this.database.run(
      trusted(
        `ALTER TABLE enrollment_record ATTACH PARTITION ${table} FOR VALUES FROM ${bound(shelf.number)} TO ${bound(shelf.number + 1)}`,
      ),
    );
  }
}

export function shelfFor({ id, quarter, bytes }: Transmission, ownFromMib: number): Shelf {
  return { quarter, number: bytes >= ownFromMib * 2 ** 20 ? id : SHARED };
}

/** Rows can be frozen as they come into a shelf that this transaction made, which spares writing its pages twice. */
export function copyInto(shelf: Shelf, columns: string[]): string {
  return `COPY ${tableOf(shelf)} (${columns.join()}) FROM STDIN (FORMAT binary, FREEZE ${shelf.number !== SHARED})`;
}

export function tableOf({ quarter, number }: Shelf): string {
  if (!isQuarter(quarter)) throw new Error('A shelf needs a quarter');
  return `enrollment_record_${quarter.toLowerCase()}_${number}`;
}
