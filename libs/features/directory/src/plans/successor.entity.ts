import type { Successor } from '@cler/fehb';
import { Entity, PrimaryColumn } from 'typeorm';

@Entity('successor')
export class SuccessorRow implements Successor {
  @PrimaryColumn('smallint')
  year!: number;

  @PrimaryColumn('text')
  oldCode!: string;

  @PrimaryColumn('text')
  newCode!: string;
}
