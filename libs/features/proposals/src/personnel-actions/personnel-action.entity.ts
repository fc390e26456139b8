import type { PersonnelAction, Quarter } from '@cler/fehb';
import type { Sealed } from '@cler/encryption';
import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { UploadReport } from './personnel-action.dto';

/** One file of personnel actions. */
@Entity('action_upload')
export class PersonnelActionUpload {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  /** The quarter in which it came. */
  @Column('text')
  quarter!: Quarter;

  /** Null where an administrator sent it for several offices. */
  @Column('text', { nullable: true })
  officeId!: string | null;

  @Column('text')
  name!: string;

  @Column('text')
  sentBy!: string;

  @Column('timestamptz')
  receivedAt!: Date;

  @Column('integer', { default: 0 })
  rows!: number;

  /** The rows that no earlier upload had, or that count anew. */
  @Column('integer', { default: 0 })
  added!: number;

  @Column('integer', { default: 0 })
  warningCount!: number;

  @Column('bytea', { nullable: true })
  sealedReport!: Sealed<UploadReport> | null;
}

/** A row of an upload. One that several uploads hold counts once, and for as long as any of them is there. */
@Entity('personnel_action')
export class PersonnelActionRow {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'BY DEFAULT' })
  id!: number;

  /** Its upload's. */
  @Column('text')
  quarter!: Quarter;

  @Index()
  @ForeignKey(() => PersonnelActionUpload, { onDelete: 'CASCADE' })
  @Column('integer')
  uploadId!: number;

  @Column('text')
  officeId!: string;

  /** The same token as on that person's discrepancies. */
  @Index()
  @Column('bytea')
  enrolleeToken!: Buffer;

  /** The same on the copies of a row in different uploads. */
  @Index()
  @Column('bytea')
  digestToken!: Buffer;

  @Column('boolean', { default: false })
  keep!: boolean;

  @Column('bytea')
  sealedAction!: Sealed<PersonnelAction>;
}
