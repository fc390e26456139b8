import type { Threshold } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What administrators set for the whole program. It has one row. */
@Entity('policy')
export class PolicyRow {
  @PrimaryColumn('boolean', { default: true })
  sole!: boolean;

  @Column('text')
  payrollThreshold!: Threshold;

  @Column('text')
  carrierThreshold!: Threshold;

  @Column('smallint')
  escalationFailCount!: number;
}
