import type { Sealed } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { FamilyDetail } from './family-detail';

/** What a review copies from its latest finding. */
export abstract class FamilyFindingColumns {
  @Column('text')
  carrierId!: string;

  /** The office that pays for the enrollee, or else the one that the carrier names. */
  @Column('text', { nullable: true })
  officeId!: string | null;

  @Column('text', { nullable: true })
  poi!: string | null;

  @Column('smallint', { array: true })
  codes!: number[];

  @Column('bytea')
  enrolleeToken!: Buffer;
}

/** A member with a code, or an enrollee with a 281, as a quarter's latest check found them. Other members have no row. */
@Entity('family_finding')
@Index(['quarter', 'enrolleeToken'])
export class FamilyFinding extends FamilyFindingColumns {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  quarter!: Quarter;

  @Column('text')
  enrollmentCode!: string;

  @Column('bytea')
  sealedDetail!: Sealed<FamilyDetail>;
}
