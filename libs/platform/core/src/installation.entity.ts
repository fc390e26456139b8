import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What one process of this installation leaves for the others to know. */
@Entity('installation_fact')
export class InstallationFact {
  @PrimaryColumn('text')
  name!: string;

  @Column('text')
  value!: string;
}
