import type { Day, SubmitterFormat, PayCycle, Side, Threshold } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A payroll office or a carrier. One that leaves the program is made inactive, never deleted. */
@Entity('submitter')
export class SubmitterRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  side!: Side;

  @Column('text')
  name!: string;

  @Column('boolean', { default: true })
  active!: boolean;

  @Column('text', { nullable: true })
  threshold!: Threshold | null;

  @Column('jsonb', { nullable: true })
  layout!: SubmitterFormat | null;

  /** Who saved its layout on the format page, or took it away there. Null where an import may replace it. */
  @Column('text', { nullable: true })
  layoutSavedBy!: string | null;

  /** What its X12 files call it in GS02, where that is not its id. */
  @Column('text', { nullable: true })
  ediId!: string | null;

  /** Null for a carrier. */
  @Column('text', { nullable: true })
  payCycle!: PayCycle | null;

  /** The last day of any one of an office's pay periods. */
  @Column('date', { nullable: true })
  payPeriodEnd!: Day | null;

  @Column('text', { array: true, default: '{}' })
  pois!: string[];
}
