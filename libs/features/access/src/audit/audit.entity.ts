import { Column, Entity, Index, PrimaryColumn } from 'typeorm';

/** One read of enrollee data, or one change. A trigger refuses updates and deletes. */
@Entity('audit_entry')
@Index(['actor', 'at'])
@Index(['action', 'at'])
export class AuditEntry {
  /** Entries are numbered without gaps. */
  @PrimaryColumn('bigint')
  position!: number;

  /** On the real clock. */
  @Index()
  @Column('timestamptz')
  at!: Date;

  @Column('text')
  actor!: string;

  @Column('text')
  role!: string;

  @Column('text', { nullable: true })
  org!: string | null;

  @Column('text')
  action!: string;

  @Index()
  @Column('text')
  subject!: string;

  /** JSON, kept as text so that its signature can be checked byte for byte. */
  @Column('text')
  detail!: string;

  @Column('smallint')
  keyId!: number;

  /** Signs this entry and the signature before it. */
  @Column('bytea')
  signature!: Buffer;
}

/** The end of the chain, signed apart, so that entries cannot be cut off the end. It has one row. */
@Entity('audit_head')
export class AuditHead {
  @PrimaryColumn('boolean', { default: true })
  sole!: boolean;

  @Column('bigint')
  position!: number;

  @Column('bytea')
  signature!: Buffer;

  @Column('smallint')
  keyId!: number;

  @Column('bytea')
  seal!: Buffer;
}
