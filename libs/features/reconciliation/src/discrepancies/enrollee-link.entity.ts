import { Column, Entity, PrimaryColumn } from 'typeorm';

/** An office's word on whether a payroll and a carrier enrollee are one person. It holds for later quarters too. */
@Entity('enrollee_link')
export class EnrolleeLink {
  @PrimaryColumn('bytea')
  payrollToken!: Buffer;

  @PrimaryColumn('bytea')
  carrierToken!: Buffer;

  /** The office that decided. Its word settles only its own discrepancies. */
  @PrimaryColumn('text')
  officeId!: string;

  @Column('text')
  verdict!: 'confirmed' | 'dismissed';
}
