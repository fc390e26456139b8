import type { Quarter } from '@cler/fehb';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** A part of a quarter's list of the names on discrepant findings. Each run writes the list anew. */
@Entity('finding_name_block')
export class FindingNameBlock {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  quarter!: Quarter;

  /** As `sealNames` writes them. */
  @Column('bytea')
  sealedNames!: Buffer;
}
