import { Column, Entity, Index, PrimaryColumn } from 'typeorm';

/** A record with a pseudo SSN. These few have rows, because every search by a carrier must look for them in all quarters. */
@Entity('pseudo_ssn_record')
export class PseudoSsnRecord {
  @PrimaryColumn('integer')
  transmissionId!: number;

  @PrimaryColumn('integer')
  line!: number;

  /** The sender, or the office that a carrier's record names. */
  @Column('text', { nullable: true })
  officeId!: string | null;

  @Index()
  @Column('bytea', { nullable: true })
  ssnToken!: Buffer | null;

  @Index()
  @Column('bytea', { nullable: true })
  payrollIdToken!: Buffer | null;

  @Column('bytea')
  pseudoToken!: Buffer;
}
