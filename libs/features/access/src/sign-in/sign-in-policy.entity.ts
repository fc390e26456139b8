import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One row at most. With none, nothing is required. */
@Entity('sign_in_policy')
export class SignInPolicy {
  @PrimaryColumn('boolean', { default: true })
  id!: boolean;

  @Column('boolean')
  requiresSecondFactor!: boolean;
}
