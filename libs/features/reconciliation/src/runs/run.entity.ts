import type { Quarter, RecordStatus } from '@cler/fehb';
import { Column, Entity, Index, PrimaryColumn, PrimaryGeneratedColumn, ForeignKey } from 'typeorm';

export const RUN_STATUSES = ['queued', 'running', 'completed', 'failed'] as const;

/** One reconciliation of a quarter's files in force. */
@Entity('run')
@Index('run_one_at_a_time', ['quarter', 'status'], { unique: true, where: `status IN ('queued', 'running')` })
@Index('run_one_published', ['quarter'], { unique: true, where: 'published' })
export class Run {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  quarter!: Quarter;

  @Column('text', { default: 'queued' })
  status!: (typeof RUN_STATUSES)[number];

  /** Whether its findings are the ones that people see: it is the quarter's latest completed run. */
  @Column('boolean', { default: false })
  published!: boolean;

  /** Whether `pseudo_ssn` holds what its records say. */
  @Column('boolean', { default: false })
  pseudoSsnsDecided!: boolean;

  @Column('text')
  requestedBy!: string;

  /** It waits until the transmissions up to this one have a final status. */
  @Column('integer')
  afterTransmissionId!: number;

  /** From 0 to 1. */
  @Column('real', { default: 0 })
  progress!: number;

  @Column('integer', { default: 0 })
  attempts!: number;

  /** On the real clock. */
  @Column('timestamptz', { default: () => 'now()' })
  retryAt!: Date;

  /** When it last made progress, on the real clock. */
  @Column('timestamptz', { default: () => 'now()' })
  activeAt!: Date;

  @Column('text', { nullable: true })
  error!: string | null;

  @Column('timestamptz')
  requestedAt!: Date;

  @Column('timestamptz', { nullable: true })
  startedAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  finishedAt!: Date | null;
}

/** A file that a run takes, and what became of its records. */
@Entity('run_file')
export class RunFile {
  @PrimaryColumn('integer')
  @ForeignKey(() => Run)
  runId!: number;

  @PrimaryColumn('integer')
  @ForeignKey('transmission', 'id')
  transmissionId!: number;

  /** The part of the run that scans it. Any worker can take a part. */
  @Column('smallint')
  part!: number;

  @Column('boolean', { default: false })
  scanned!: boolean;

  /** Records by status, once the run is completed. */
  @Column('jsonb', { nullable: true })
  totals!: Record<RecordStatus, number> | null;
}
