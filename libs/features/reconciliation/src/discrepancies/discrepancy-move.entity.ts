import type { Sealed } from '@cler/encryption';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Move, State } from './transitions';

/** A row of a discrepancy's history. */
@Entity('discrepancy_move')
export class DiscrepancyMove {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Index()
  @Column('integer')
  discrepancyId!: number;

  @Column('text')
  move!: Move;

  @Column('text')
  fromState!: State;

  @Column('text')
  toState!: State;

  @Column('text')
  actor!: string;

  @Column('text', { nullable: true })
  org!: string | null;

  /** The reason and action, or the response. */
  @Column('smallint', { array: true, default: '{}' })
  codes!: number[];

  @Column('bytea', { nullable: true })
  sealedNote!: Sealed<string> | null;

  @Column('timestamptz')
  at!: Date;
}
