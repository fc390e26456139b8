import type { Form, FormKind } from '@cler/forms';
import type { Sealed } from '@cler/encryption';
import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';

/** An SF 2809 or SF 2810: a draft until it is released, and then sent by the one answer that owns it. */
@Entity('form')
@Index('form_unsent_idx', ['discrepancyId'], { where: 'released_at IS NOT NULL AND file_id IS NULL' })
export class FormRow {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Index()
  @ForeignKey('discrepancy', 'id')
  @Column('integer')
  discrepancyId!: number;

  @Column('text')
  kind!: FormKind;

  @Column('boolean')
  endsCoverage!: boolean;

  @Column('bytea')
  sealedContent!: Sealed<Form>;

  @Column('integer', { default: 1 })
  version!: number;

  @Column('timestamptz')
  savedAt!: Date;

  @Column('text', { nullable: true })
  releasedBy!: string | null;

  @Column('timestamptz', { nullable: true })
  releasedAt!: Date | null;

  /** The digest of the discrepancy's codes and records when it was released. */
  @Column('bytea', { nullable: true })
  sealedDigest!: Sealed<string> | null;

  /** Whether it is as release 0.1.0 left it. The default is for that release's archives, which lack the column. */
  @Column('boolean', { default: true })
  needsUpgrade!: boolean;

  /** The first file that it went out in. A change of carrier goes out in two. */
  @Index({ where: 'file_id IS NOT NULL' })
  @ForeignKey('corrective_file', 'id')
  @Column('integer', { nullable: true })
  fileId!: number | null;
}
