import type { Day, Quarter, Step } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A step that has been carried out. It falls due again when a day of its is moved, and mails each person once for a deadline. */
@Entity('step_done')
export class StepDone {
  @PrimaryColumn('text')
  quarter!: Quarter;

  @PrimaryColumn('text')
  step!: Step;

  @PrimaryColumn('date')
  day!: Day;

  @PrimaryColumn('date')
  deadline!: Day;

  /** For step F: when offices were last told what the runs have found. */
  @Column('timestamptz')
  doneAt!: Date;
}
