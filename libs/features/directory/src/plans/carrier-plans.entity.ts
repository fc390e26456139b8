import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { SubmitterRow } from '../submitters/submitter.entity';

/** A carrier's plan codes, from one plan year until the year of its next row. */
@Entity('carrier_plans')
export class CarrierPlans {
  @ForeignKey(() => SubmitterRow)
  @PrimaryColumn('text')
  carrierId!: string;

  @PrimaryColumn('smallint')
  fromYear!: number;

  @Column('text', { array: true })
  planCodes!: string[];
}
