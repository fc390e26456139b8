import type { Cents, Quarter } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { State } from './transitions';

export const EVERYONE = '*';

/** Counts of discrepancies for each viewer, kept true by triggers, so that no page has to count a quarter's rows. */
@Entity('discrepancy_tally')
export class Tally {
  @PrimaryColumn('text')
  quarter!: Quarter;

  /** An office, a carrier, or EVERYONE. */
  @PrimaryColumn('text')
  viewer!: string;

  /** Whether the viewer answers these, or only sees them. For EVERYONE: whether they have an office to answer them. */
  @PrimaryColumn('boolean')
  answers!: boolean;

  @PrimaryColumn('text')
  state!: State;

  @PrimaryColumn('boolean')
  found!: boolean;

  @PrimaryColumn('smallint', { array: true })
  codes!: number[];

  @PrimaryColumn('integer')
  failCount!: number;

  /** Empty where there is none. */
  @PrimaryColumn('text')
  cause!: string;

  @Column('integer')
  count!: number;

  @Column('bigint')
  unpaid!: Cents;

  @Column('bigint')
  uncovered!: Cents;
}
