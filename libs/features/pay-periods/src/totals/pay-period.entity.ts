import type { Cents, Day, Quarter } from '@cler/fehb';
import { Column, Entity, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';

/** An office's pay period whose files have been totaled, and what they were totaled from. */
@Entity('pay_period')
export class PayPeriodRow {
  @PrimaryColumn('text')
  officeId!: string;

  @PrimaryColumn('date')
  periodEnd!: Day;

  @Column('date')
  periodStart!: Day;

  /** The one in which it ends. */
  @Column('text')
  quarter!: Quarter;

  /** Its transmissions, ascending. */
  @Column('integer', { array: true })
  files!: number[];

  /** Stands for the rates and plan owners of the year in which it begins. */
  @Column('text')
  ratesVersion!: string;

  /** The office's ledger after this period, in the file store. A change to a later period starts from it. */
  @Column('text')
  storedAs!: string;
}

/** What an office collected under one enrollment code in one period. */
@Entity('premium_payment')
@Index(['quarter', 'carrierId'])
export class PremiumPayment {
  @PrimaryColumn('text')
  officeId!: string;

  @PrimaryColumn('date')
  periodEnd!: Day;

  @PrimaryColumn('text')
  enrollmentCode!: string;

  @Column('text')
  quarter!: Quarter;

  /** Null for an invalid code. */
  @Column('text', { nullable: true })
  carrierId!: string | null;

  @Column('integer')
  enrollees!: number;

  @Column('integer')
  records!: number;

  @Column('bigint')
  amount!: Cents;

  @Column('bigint', { nullable: true })
  carrierShare!: Cents | null;
}

/** Days for which an office's files have changed, so that other offices' missed periods must be checked again. */
@Entity('pay_period_change')
export class PayPeriodChange {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  officeId!: string;

  @Column('date')
  periodStart!: Day;

  @Column('date')
  periodEnd!: Day;
}
