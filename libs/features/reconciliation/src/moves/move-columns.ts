import type { Sealed } from '@cler/encryption';
import { Column, PrimaryGeneratedColumn } from 'typeorm';

/** What a row of history holds, whatever kind of case made the move. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- each table has moves of its own
export abstract class MoveColumns<Move extends string, State extends string> {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'BY DEFAULT' })
  id!: number;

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
