import type { Quarter } from '@cler/fehb';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

/**
 * A reason to diagnose again, written in the transaction that gives it and deleted when that is done. Triggers write
 * those that come from runs and answers, so that the earlier features need not know of this one.
 */
@Entity('diagnosis_request')
export class DiagnosisRequest {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Index()
  @Column('text')
  quarter!: Quarter;

  /** Null for the whole quarter. */
  @Column('bytea', { nullable: true })
  enrolleeToken!: Buffer | null;

  @Column('integer', { default: 0 })
  failures!: number;

  @Column('timestamptz', { default: () => 'now()' })
  retryAt!: Date;
}
