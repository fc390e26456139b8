import { Column, Entity, ForeignKey, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import { SubmitterRow } from '../submitters/submitter.entity';

@Entity('contact')
export class Contact {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Index()
  @ForeignKey(() => SubmitterRow)
  @Column('text')
  submitterId!: string;

  @Column('text', { default: '' })
  name!: string;

  /** A job title, or the plans that this person looks after. */
  @Column('text', { default: '' })
  title!: string;

  @Column('text')
  email!: string;

  @Column('text', { default: '' })
  phone!: string;

  @Column('text', { default: '' })
  address!: string;

  @Column('boolean', { default: true })
  getsMail!: boolean;

  /** An import may remove only a contact that an import made and no one has edited since. */
  @Column('boolean', { default: false })
  imported!: boolean;
}

/** An address that gets the mail for a staff role, beside the accounts with that role. */
@Entity('staff_address')
export class StaffAddress {
  @PrimaryColumn('text')
  role!: 'opm' | 'admin';

  @PrimaryColumn('text')
  email!: string;
}
