import type { Sealed } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

export interface Description {
  name: string;
  sha256: string;
}

/** A PDF or picture that an office or carrier has attached to something. A withdrawn one keeps no file or name. */
@Entity('attachment')
export class Attachment {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  /** What it is attached to, as the audit log names it: "discrepancy 42". */
  @Index()
  @Column('text')
  subject!: string;

  /** It is archived with this quarter. */
  @Column('text', { nullable: true })
  quarter!: Quarter | null;

  @Column('text', { nullable: true })
  storedAs!: string | null;

  @Column('bytea', { nullable: true })
  sealedDescription!: Sealed<Description> | null;

  @Column('text')
  mediaType!: string;

  /** In bytes. */
  @Column('integer')
  size!: number;

  @Column('text')
  org!: string;

  @Column('text')
  attachedBy!: string;

  @Column('timestamptz')
  attachedAt!: Date;

  /** Who found that it shows no SSN that a pseudo SSN must hide. */
  @Column('text', { nullable: true })
  releasedBy!: string | null;
}
