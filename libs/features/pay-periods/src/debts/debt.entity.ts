import type { Sealed } from '@cler/encryption';
import type { Cents, Day } from '@cler/fehb';
import type { DebtEvent, DebtEventName } from '@cler/premiums';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { PackedEnrollee } from '../balances/packed-enrollee';

/**
 * What an enrollee owes their agency for premiums. Its events are the truth: `balance` and the two days follow from
 * them, and are here for lists to filter and sort by.
 */
@Entity('premium_debt')
export class PremiumDebt {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  /** The shortfall that it was opened from, which later files may settle. */
  @Index()
  @Column('integer')
  balanceId!: number;

  @Index()
  @Column('text')
  officeId!: string;

  @Column('text', { nullable: true })
  poi!: string | null;

  @Column('bytea')
  sealedEnrollee!: Sealed<PackedEnrollee>;

  @Column('bigint')
  balance!: Cents;

  /** The day from which it is delinquent, or will be unless an event comes first. */
  @Column('date', { nullable: true })
  delinquentFrom!: Day | null;

  /** Likewise. */
  @Column('date', { nullable: true })
  referredFrom!: Day | null;

  @Column('integer', { default: 0 })
  version!: number;
}

/** One that was recorded by mistake is withdrawn, and stays in the history. */
@Entity('premium_debt_event')
export class PremiumDebtEvent implements DebtEvent {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Index()
  @Column('integer')
  debtId!: number;

  @Column('date')
  date!: Day;

  @Column('text')
  event!: DebtEventName;

  @Column('bigint', { nullable: true })
  amount!: Cents | null;

  @Column('bigint', { nullable: true })
  deduction!: Cents | null;

  @Column('bytea', { nullable: true })
  sealedNote!: Sealed<string> | null;

  @Column('text')
  recordedBy!: string;

  @Column('timestamptz')
  recordedAt!: Date;

  @Column('text', { nullable: true })
  withdrawnBy!: string | null;
}
