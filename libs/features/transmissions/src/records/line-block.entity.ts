import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Consecutive records of an accepted file, whole. */
@Entity('line_block')
export class LineBlock {
  @PrimaryColumn('integer')
  transmissionId!: number;

  @PrimaryColumn('integer')
  firstLine!: number;

  @Column('bytea')
  sealedLines!: Buffer;
}
