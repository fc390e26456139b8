import type { Identity } from '@cler/access';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Parameters } from '../parameters';
import type { Format } from '../report.dto';

export const UNFINISHED = ['queued', 'running'] as const;
export const REQUEST_STATUSES = [...UNFINISHED, 'ready', 'failed'] as const;

/** A queued report, and later its stored file. */
@Entity('report_request')
export class ReportRequest {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  /** The person, or the token that belongs to no person, whose list it is in. */
  @Index()
  @Column('text')
  owner!: string;

  @Column('jsonb')
  requester!: Identity;

  /** The offices and carriers that the requester could see when the report was made. */
  @Column('text', { array: true, default: '{}' })
  sight!: string[];

  @Column('text')
  name!: string;

  @Column('text')
  title!: string;

  @Column('jsonb')
  parameters!: Parameters;

  @Column('text')
  format!: Format;

  @Column('text', { default: 'queued' })
  status!: (typeof REQUEST_STATUSES)[number];

  /** From 0 to 1. */
  @Column('real', { default: 0 })
  progress!: number;

  @Column('integer', { default: 0 })
  attempts!: number;

  @Column('text', { nullable: true })
  error!: string | null;

  /** Its name in the file store, once it is ready. */
  @Column('text', { nullable: true })
  storedAs!: string | null;

  @Column('timestamptz')
  requestedAt!: Date;

  /** Set when it is ready or has failed. */
  @Column('timestamptz', { nullable: true })
  expiresAt!: Date | null;
}
