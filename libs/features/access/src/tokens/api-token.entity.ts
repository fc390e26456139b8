import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Account } from '../accounts/account.entity';
import type { Role } from '../caller';

/** Its times are on the real clock. */
@Entity('api_token')
export class ApiToken {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('bytea', { unique: true })
  hash!: Buffer;

  @Column('text')
  name!: string;

  /** A person's token takes its role and org from the account as it is now, and not from the columns below. */
  @Index()
  @Column('integer', { nullable: true })
  accountId!: number | null;

  @ManyToOne(() => Account)
  @JoinColumn({ name: 'account_id' })
  account?: Account;

  @Column('text')
  role!: Role;

  @Column('text', { nullable: true })
  org!: string | null;

  /** Null: no limit of its own. A person's token is also held to the limit that their account has now. */
  @Column('text', { array: true, nullable: true })
  pois!: string[] | null;

  @Column('boolean')
  readOnly!: boolean;

  @Column('timestamptz', { default: () => 'now()' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  expiresAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  revokedAt!: Date | null;

  /** To the nearest minute. */
  @Column('timestamptz', { nullable: true })
  lastUsedAt!: Date | null;
}
