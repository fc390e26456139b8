import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { Account } from '../accounts/account.entity';

/** One signed-in browser, known by the hash of its cookie. Its times are on the real clock. */
@Entity('browser_session')
export class BrowserSession {
  @PrimaryColumn('bytea')
  hash!: Buffer;

  @Index()
  @Column('integer')
  accountId!: number;

  @ManyToOne(() => Account)
  @JoinColumn({ name: 'account_id' })
  account?: Account;

  @Column('timestamptz', { default: () => 'now()' })
  startedAt!: Date;

  @Column('timestamptz', { default: () => 'now()' })
  lastActiveAt!: Date;

  @Column('boolean', { default: false })
  hasSecondFactor!: boolean;
}
