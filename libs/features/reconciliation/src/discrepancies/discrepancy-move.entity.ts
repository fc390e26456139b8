import { Column, Entity, Index } from 'typeorm';
import { MoveColumns } from '../moves/move-columns';
import type { Move, State } from './transitions';

/** A row of a discrepancy's history. */
@Entity('discrepancy_move')
export class DiscrepancyMove extends MoveColumns<Move, State> {
  @Index()
  @Column('integer')
  discrepancyId!: number;
}
