import type { Quarter } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A quarter's latest archive. It is kept after a restore, until the quarter is archived again. */
@Entity('archive')
export class Archive {
  @PrimaryColumn('text')
  quarter!: Quarter;

  @Column('text')
  storedAs!: string;

  @Column('text')
  checksum!: string;

  @Column('bigint')
  rows!: number;

  @Column('integer')
  files!: number;

  @Column('bigint')
  bytes!: number;

  @Column('timestamptz')
  archivedAt!: Date;

  @Column('timestamptz', { nullable: true })
  restoredAt!: Date | null;

  /** Stored files cannot go in the transaction that deletes the rows. Null once they have gone too. */
  @Column('text', { array: true, nullable: true })
  leftToRemove!: string[] | null;
}
