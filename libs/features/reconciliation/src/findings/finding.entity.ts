import type { Cents, Quarter } from '@cler/fehb';
import type { Sealed } from '@cler/encryption';
import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { FindingDetail } from './finding-detail';

/** What a finding and its discrepancy have in common: whom it concerns, and what lists filter and sort it by. */
export abstract class FindingColumns {
  @Column('text')
  quarter!: Quarter;

  /** The payroll record's sender, or else the known office that the carrier record names. */
  @Column('text', { nullable: true })
  officeId!: string | null;

  /** The carrier record's sender, or else the owner of the payroll record's code. */
  @Column('text', { nullable: true })
  carrierId!: string | null;

  /** Another office that the carrier record names. It sees that record alone. */
  @Column('text', { nullable: true })
  otherOfficeId!: string | null;

  /** Another carrier that owns the payroll record's code. It sees that record alone. */
  @Column('text', { nullable: true })
  otherCarrierId!: string | null;

  @Column('integer', { nullable: true })
  payrollTransmissionId!: number | null;

  @Column('integer', { nullable: true })
  carrierTransmissionId!: number | null;

  /** Of both records, ascending. */
  @Column('smallint', { array: true })
  codes!: number[];

  @Column('text', { nullable: true })
  agency!: string | null;

  @Column('text', { nullable: true })
  poi!: string | null;

  /** Premium a year for coverage that no one pays for. */
  @Column('integer')
  unpaid!: Cents;

  /** Premium a year that is paid for no coverage. */
  @Column('integer')
  uncovered!: Cents;

  /** Whether its SSN is on a rejected payroll record, so that the enrollee may well be paid for. */
  @Column('boolean')
  onRejectedPayroll!: boolean;

  /** The enrollee of the suggested counterpart. */
  @Column('bytea', { nullable: true })
  counterpartToken!: Buffer | null;
}

/**
 * A pair, or an unpaired record, that a run did not find plainly matched. What a finding says never changes. A
 * rerun keeps those that it finds exactly as they are, and replaces the others.
 */
@Entity('finding')
@Index(['quarter'])
@Index(['payrollTransmissionId', 'payrollLine'], { where: 'payroll_line IS NOT NULL' })
@Index(['carrierTransmissionId', 'carrierLine'], { where: 'carrier_line IS NOT NULL' })
export class FindingRow extends FindingColumns {
  /** The run that stores it numbers it. */
  @PrimaryColumn('bigint')
  id!: number;

  /** Whether the quarter's published run finds it. If not, it is kept only because a discrepancy still shows it. */
  @Column('boolean', { default: true })
  found!: boolean;

  /** Of all that it says, so that a rerun can recognize it. Release 0.1.0 stored none. */
  @Column('bytea', { nullable: true })
  digestToken!: Buffer | null;

  @Column('integer', { nullable: true })
  payrollLine!: number | null;

  @Column('integer', { nullable: true })
  carrierLine!: number | null;

  /** Null where it is no discrepancy. */
  @Column('bytea', { nullable: true })
  enrolleeToken!: Buffer | null;

  @Column('bytea')
  sealedDetail!: Sealed<FindingDetail>;
}
