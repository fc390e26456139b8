import type { EnrollmentRecord, Quarter } from '@cler/fehb';
import type { Sealed } from '@cler/encryption';
import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { Transmission } from '../transmission.entity';

/** Records that an office types in, and then releases as an additional transmission. */
@Entity('entry_batch')
export class EntryBatch {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  officeId!: string;

  @Column('text')
  quarter!: Quarter;

  @Column('text')
  createdBy!: string;

  @Column('timestamptz')
  createdAt!: Date;

  /** Its latest release. If that is rejected, or a replacement file supersedes it, the batch is a draft again. */
  @ForeignKey(() => Transmission)
  @Column('integer', { nullable: true })
  transmissionId!: number | null;
}

@Entity('entry_record')
export class EntryRecord {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Index()
  @ForeignKey(() => EntryBatch, { onDelete: 'CASCADE' })
  @Column('integer')
  batchId!: number;

  @Column('bytea')
  sealedRecord!: Sealed<EnrollmentRecord>;
}
