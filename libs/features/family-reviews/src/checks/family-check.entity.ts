import type { NotChecked } from '@cler/eligibility';
import type { Day, Quarter } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The check of family members that follows a published run. A quarter with no members has none. */
@Entity('family_check')
export class FamilyCheck {
  @PrimaryColumn('integer')
  runId!: number;

  @Column('text')
  quarter!: Quarter;

  /** The carriers' enrollment files and tables that it read. */
  @Column('integer', { array: true, default: '{}' })
  transmissionIds!: number[];

  @Column('integer', { default: 1 })
  attempts!: number;

  /** On the real clock. */
  @Column('timestamptz', { default: () => 'now()' })
  retryAt!: Date;

  @Column('timestamptz', { nullable: true })
  checkedAt!: Date | null;
}

/** What a quarter's latest check made of a carrier. */
@Entity('family_carrier')
export class FamilyCarrier {
  @PrimaryColumn('text')
  quarter!: Quarter;

  @PrimaryColumn('text')
  carrierId!: string;

  @Column('text', { nullable: true })
  notChecked!: NotChecked | null;

  @Column('date', { nullable: true })
  asOf!: Day | null;

  /** Under '' are the members whose enrollee is missing, or names no known office. */
  @Column('jsonb')
  membersByOffice!: Record<string, number>;
}
