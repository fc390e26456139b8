import { Column, Entity, PrimaryColumn } from 'typeorm';

/** OPM's leave for one office or carrier to see another's data. It gives no right to answer for the other. */
@Entity('sight_grant')
export class Grant {
  @PrimaryColumn('text')
  grantee!: string;

  @PrimaryColumn('text')
  subject!: string;

  @Column('text')
  reason!: string;

  @Column('text')
  grantedBy!: string;

  @Column('timestamptz')
  grantedAt!: Date;
}
