import type { Quarter, QuarterDates } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('quarter')
export class QuarterRow {
  @PrimaryColumn('text')
  quarter!: Quarter;

  @Column('jsonb')
  dates!: QuarterDates;

  /** Once set, its enrollments and discrepancies are in the archive and not online. */
  @Column('timestamptz', { nullable: true })
  archivedAt!: Date | null;
}
