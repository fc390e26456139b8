import type { Day, Quarter } from '@cler/fehb';
import type { Part } from '@cler/forms';
import type { Sealed } from '@cler/encryption';
import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';

/** What an office has said to a discrepancy. At most one is in force at a time. */
@Entity('answer')
@Index('answer_one_standing', ['discrepancyId'], { unique: true, where: 'ended_at IS NULL' })
export class AnswerRow {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  quarter!: Quarter;

  @Index()
  @ForeignKey('discrepancy', 'id')
  @Column('integer')
  discrepancyId!: number;

  @Column('smallint')
  reason!: number;

  @Column('smallint')
  action!: number;

  @Column('bytea', { nullable: true })
  sealedNote!: Sealed<string> | null;

  /** The one form that it sends. */
  @Index({ where: 'form_id IS NOT NULL' })
  @ForeignKey('form', 'id')
  @Column('integer', { nullable: true })
  formId!: number | null;

  /** Its form, where the answer ended before that was sent. The form became a draft, and may since have been deleted. */
  @Column('integer', { nullable: true })
  returnedFormId!: number | null;

  /** On an ending: the digest of the codes and records that the office decided by. */
  @Column('bytea', { nullable: true })
  sealedDigest!: Sealed<string> | null;

  /** The as-of date of the latest payment that the office said it knew of. */
  @Column('date', { nullable: true })
  despitePaymentUpTo!: Day | null;

  @Column('timestamptz')
  givenAt!: Date;

  /** When it was withdrawn, disputed, returned, or overtaken by a new code. */
  @Column('timestamptz', { nullable: true })
  endedAt!: Date | null;
}

/** What an answer asks of one carrier. It goes out in at most one corrective-action file. */
@Entity('corrective_action')
@Index('corrective_action_unsent_idx', ['quarter', 'carrierId'], { where: 'file_id IS NULL' })
@Index('corrective_action_ending_idx', ['quarter'], { where: 'ends_coverage' })
export class CorrectiveActionRow {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  quarter!: Quarter;

  @Index()
  @ForeignKey(() => AnswerRow)
  @Column('integer')
  answerId!: number;

  @Column('text')
  carrierId!: string;

  /** On a change of carrier. */
  @Column('text', { nullable: true })
  part!: Part | null;

  /** Whether the answer's form is for this carrier. */
  @Column('boolean')
  withForm!: boolean;

  @Column('boolean')
  endsCoverage!: boolean;

  @Index({ where: 'file_id IS NOT NULL' })
  @ForeignKey('corrective_file', 'id')
  @Column('integer', { nullable: true })
  fileId!: number | null;

  /** A carrier can read an action in its worklist, and confirm it, before any file has it. */
  @Column('boolean', { default: false })
  confirmed!: boolean;

  /** Whether the office has been told that a bar arose after this ending was sent. */
  @Column('boolean', { default: false })
  doubted!: boolean;
}
