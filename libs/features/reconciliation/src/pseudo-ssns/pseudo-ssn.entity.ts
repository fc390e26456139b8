import type { Quarter } from '@cler/fehb';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

/** A real SSN that a submitter has put behind a pseudo SSN. While any quarter has such a row, no carrier sees that SSN. */
@Entity('pseudo_ssn')
export class PseudoSsn {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  quarter!: Quarter;

  @Column('text')
  submitterId!: string;

  @Index()
  @Column('bytea')
  ssnToken!: Buffer;

  @Column('bytea')
  pseudoToken!: Buffer;
}
