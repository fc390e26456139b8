import type { Sealed } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import type { Directory, SegmentKind } from '@cler/record-index';
import { Column, Entity, Index, PrimaryColumn } from 'typeorm';

/** A sorted part of a quarter's index. Each file writes its own, and a merge replaces them by one. It never changes. */
@Entity('index_segment')
@Index(['kind', 'quarter'])
export class IndexSegment {
  /** Random, so that no restore can give a segment the id of another that a process has cached. */
  @PrimaryColumn('uuid')
  id!: string;

  @Column('text')
  quarter!: Quarter;

  @Column('text')
  kind!: SegmentKind;

  @Column('bytea')
  sealedDirectory!: Sealed<Directory>;
}

@Entity('index_block')
export class IndexBlock {
  @PrimaryColumn('uuid')
  segmentId!: string;

  @PrimaryColumn('integer')
  number!: number;

  @Column('bytea')
  sealedEntries!: Buffer;
}
