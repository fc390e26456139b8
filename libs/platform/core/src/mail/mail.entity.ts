import type { Sealed } from '@cler/encryption';
import { Column, Entity, Index, PrimaryGeneratedColumn, Unique } from 'typeorm';
import type { Letter } from './letter';

export const MAIL_STATUSES = ['waiting', 'sent', 'failed'] as const;

/** One mail to one person. */
@Entity('mail')
@Unique(['cause', 'recipient'])
@Index(['retryAt'], { where: `status = 'waiting'` })
export class Mail {
  @PrimaryGeneratedColumn('uuid')
  id!: string;

  /** What led to it, such as "2026Q4/A/01000001". No cause mails anyone twice. */
  @Column('text')
  cause!: string;

  @Column('text')
  recipient!: string;

  /** The X-CLER-Notice header. */
  @Column('text')
  notice!: string;

  @Column('text')
  subject!: string;

  /** Sealed, because an invitation's link is a credential. */
  @Column('bytea')
  sealedLetter!: Sealed<Letter>;

  @Column('text', { default: 'waiting' })
  status!: (typeof MAIL_STATUSES)[number];

  @Column('integer', { default: 0 })
  attempts!: number;

  /** On the real clock. */
  @Column('timestamptz', { default: () => 'now()' })
  retryAt!: Date;

  @Column('text', { nullable: true })
  lastError!: string | null;

  @Column('timestamptz')
  queuedAt!: Date;

  @Column('timestamptz', { nullable: true })
  sentAt!: Date | null;
}
