import type { Cents, Day, SubmitterFormat, Quarter, Side } from '@cler/fehb';
import type { Sealed } from '@cler/encryption';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { FileReport } from './processing/file-report';

export const WAITING = ['received', 'processing'] as const;
export const STATUSES = [...WAITING, 'accepted', 'rejected', 'superseded'] as const;
export const KINDS = ['standard', 'own-layout', 'x12-834', 'roster'] as const;
export const CONTENTS = ['enrollment', 'pay-period', 'family'] as const;
export const CHANNELS = ['upload', 'hub', 'online-entry'] as const;

/** One file as it was received, and the answer to it. */
@Entity('transmission')
@Index(['quarter', 'submitterId'])
@Index(['quarter'], { where: `status = 'superseded' AND is_indexed` })
@Index(['submitterId', 'id'], { where: `status IN ('received', 'processing')` })
@Index(['id'], { where: 'awaits_delivery' })
export class Transmission {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  /** The sender's name for it, with anything like an SSN masked. */
  @Column('text')
  name!: string;

  @Column('text')
  channel!: (typeof CHANNELS)[number];

  /** Its name in the file store. */
  @Column('text')
  storedAs!: string;

  /** A roster is kept as it came, and validated as the enrollment file that is made of it. */
  @Column('boolean')
  isRoster!: boolean;

  /** Null for a file that release 0.1.0 received. */
  @Column('text', { nullable: true })
  kind!: (typeof KINDS)[number] | null;

  /** Only enrollment files take part in a quarter's run. */
  @Column('text', { default: 'enrollment' })
  content!: (typeof CONTENTS)[number];

  @Column('double precision')
  bytes!: number;

  /** Of its SHA-256, which in clear would let someone test guesses at a small file. */
  @Column('bytea')
  digestToken!: Buffer;

  /** Whose file it is: the sender's office or carrier, or for an administrator the known one that it names. */
  @Column('text', { nullable: true })
  submitterId!: string | null;

  @Column('text', { nullable: true })
  side!: Side | null;

  @Column('text')
  sentBy!: string;

  /** The quarter that its header names, or else the one in which it came. */
  @Column('text')
  quarter!: Quarter;

  @Column('text', { nullable: true })
  processingCode!: string | null;

  @Column('date', { nullable: true })
  asOf!: Day | null;

  /** The submitter's EDI id when the file came. */
  @Column('text', { nullable: true })
  ediId!: string | null;

  /** The submitter's own format when the file came, since that may change later. */
  @Column('jsonb', { nullable: true })
  layout!: SubmitterFormat | null;

  @Column('timestamptz')
  receivedAt!: Date;

  @Column('text', { default: 'received' })
  status!: (typeof STATUSES)[number];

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

  @Column('timestamptz', { nullable: true })
  judgedAt!: Date | null;

  /** Why it was rejected. */
  @Column('smallint', { array: true, default: '{}' })
  codes!: number[];

  @Column('integer', { default: 0 })
  records!: number;

  @Column('integer', { default: 0 })
  inError!: number;

  /** The records in error that take no part in the reconciliation. */
  @Column('integer', { default: 0 })
  leftOut!: number;

  @Column('integer', { default: 0 })
  warnings!: number;

  @Column('double precision', { default: 0 })
  totalAmount!: Cents;

  @Column('text', { default: '' })
  detected!: string;

  /** How many X12 interchanges it holds. Their 999s lie in the file store. */
  @Column('integer', { default: 0 })
  interchanges!: number;

  /** Whether its 999s are yet to be put into the sender's outbox on the hub. */
  @Column('boolean', { default: false })
  awaitsDelivery!: boolean;

  @Column('bytea', { nullable: true })
  sealedReport!: Sealed<FileReport> | null;

  /** Whether its records are stored. Those of a superseded file stay until the quarter's index is next merged. */
  @Column('boolean', { default: false })
  isIndexed!: boolean;

  /** Of the scan that was kept when it was accepted. */
  @Column('text', { nullable: true })
  scanVersion!: string | null;

  @Column('integer', { nullable: true })
  supersededBy!: number | null;
}
