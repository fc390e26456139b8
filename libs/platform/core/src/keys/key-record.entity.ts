import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A key that this database's data is, or was, encrypted with. The secret itself is never stored here. */
@Entity('key_record')
export class KeyRecord {
  @PrimaryColumn('smallint')
  id!: number;

  @Column('text')
  fingerprint!: string;

  /** A key is `incoming` while a rotation to it is under way. */
  @Column('text')
  status!: 'current' | 'incoming' | 'retired';
}
