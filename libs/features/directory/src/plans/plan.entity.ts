import type { Plan, Rate } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('plan')
export class PlanRow implements Plan {
  @PrimaryColumn('smallint')
  year!: number;

  @PrimaryColumn('text')
  code!: string;

  @Column('text')
  name!: string;

  @Column('text')
  option!: string;

  @Column('text')
  enrollmentType!: string;

  @Column('jsonb')
  rates!: Rate[];

  /** In cents, from the rates, so that SQL can add it up. */
  @Column('integer')
  annualPremium!: number;
}
