import type { Quarter } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/**
 * What a record is found by. The table is partitioned by quarter and shelf, which TypeORM cannot describe, so its
 * migration alone defines it. Read it together with `transmission`: only an accepted file's rows are in force.
 */
export interface RecordRow {
  quarter: Quarter;
  shelf: number;
  transmissionId: number;
  line: number;
  rejected: boolean;
  /** The sender, or the known office that a carrier's record names. */
  officeId: string | null;
  /** The sender, or the owner of a payroll record's code. */
  carrierId: string | null;
  enrollmentCode: string;
  /** The folded last name, a space, and the folded first name. */
  nameKey: string;
  /** Null unless the SSN is usable. */
  ssnToken: Buffer | null;
  annuitantToken: Buffer | null;
  pseudoToken: Buffer | null;
  payrollIdToken: Buffer | null;
}

/** Consecutive records, whole. They are sealed together, because a cipher set up for each would triple the load's time. */
@Entity('record_block')
export class RecordBlock {
  @PrimaryColumn('integer')
  transmissionId!: number;

  @PrimaryColumn('integer')
  firstLine!: number;

  @Column('bytea')
  sealedLines!: Buffer;
}
