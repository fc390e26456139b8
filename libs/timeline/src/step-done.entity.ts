import type { Day, Quarter, Step } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A step that has been carried out. One whose day is moved afterward falls due again, but mails no one twice. */
@Entity('step_done')
export class StepDone {
  @PrimaryColumn('text')
  quarter!: Quarter;

  @PrimaryColumn('text')
  step!: Step;

  @PrimaryColumn('date')
  day!: Day;

  @Column('timestamptz')
  doneAt!: Date;
}
