import type { Sealed } from '@cler/encryption';
import type { Cents, Day } from '@cler/fehb';
import { Column, Entity, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { PackedEnrollee } from './packed-enrollee';

export const DECISIONS = ['determined', 'explained'] as const;

/** A missed period is `unchecked` until it has been compared with the other offices' files. */
export type DifferenceKind = 'amount' | 'missed' | 'paid-elsewhere' | 'unchecked';

/** An enrollee whose premium at an office has been other than expected, and what the office has said of it. */
@Entity('premium_balance')
@Index(['officeId', 'enrolleeToken'], { unique: true })
export class PremiumBalance {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  officeId!: string;

  @Column('text', { nullable: true })
  poi!: string | null;

  @Column('bytea')
  enrolleeToken!: Buffer;

  @Column('bytea')
  sealedEnrollee!: Sealed<PackedEnrollee>;

  /** Expected less paid, so a shortfall is positive. */
  @Column('bigint')
  amount!: Cents;

  @Column('smallint', { default: 0 })
  periodsMissed!: number;

  /** The end of the period since which it has been short, or over, without a break. Null where it is zero. */
  @Column('date', { nullable: true })
  since!: Day | null;

  /** The end of the latest period that adds to it or takes from it. */
  @Column('date', { nullable: true })
  latest!: Day | null;

  /** It is kept when it no longer holds, since a corrected file may bring the same balance back. */
  @Column('text', { nullable: true })
  decision!: (typeof DECISIONS)[number] | null;

  @Column('date', { nullable: true })
  decidedOn!: Day | null;

  @Column('text', { nullable: true })
  decidedBy!: string | null;

  /** `amount` and `latest` at the time of the decision. */
  @Column('bigint', { nullable: true })
  decidedAmount!: Cents | null;

  @Column('date', { nullable: true })
  decidedThrough!: Day | null;

  @Column('bytea', { nullable: true })
  sealedNote!: Sealed<string> | null;
}

/** A period in which an enrollee's premium was not the expected one. A premium that was right has no row. */
@Entity('premium_difference')
@Index(['periodEnd'], { where: `kind <> 'amount'` })
export class PremiumDifference {
  @PrimaryColumn('integer')
  balanceId!: number;

  @PrimaryColumn('date')
  periodEnd!: Day;

  @Column('date')
  periodStart!: Day;

  /** The end of the period whose file showed it: for a missed one, that in which the enrollee is back. */
  @Column('date')
  shownBy!: Day;

  @Column('bigint')
  expected!: Cents;

  @Column('bigint')
  paid!: Cents;

  @Column('text')
  kind!: DifferenceKind;
}
