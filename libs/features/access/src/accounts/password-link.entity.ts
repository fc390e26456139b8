import { Column, Entity, JoinColumn, OneToOne, PrimaryColumn } from 'typeorm';
import { Account } from './account.entity';

/** An invitation or a reset: leave to set a password once. An account has at most one, so a new link ends the last. */
@Entity('password_link')
export class PasswordLink {
  @PrimaryColumn('integer')
  accountId!: number;

  @OneToOne(() => Account)
  @JoinColumn({ name: 'account_id' })
  account?: Account;

  @Column('bytea', { unique: true })
  hash!: Buffer;

  @Column('timestamptz')
  issuedAt!: Date;

  @Column('timestamptz')
  expiresAt!: Date;
}
