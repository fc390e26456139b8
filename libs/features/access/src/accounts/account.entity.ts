import type { Sealed } from '@cler/encryption';
import { Column, Entity, PrimaryGeneratedColumn, Unique } from 'typeorm';
import type { Role } from '../caller';

/** A person who signs in. Accounts are deactivated, never deleted, since history names them. Times are real ones. */
@Entity('account')
@Unique(['ssoIssuer', 'ssoSubject'])
export class Account {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  /** In lower case. */
  @Column('text', { unique: true })
  email!: string;

  @Column('text')
  name!: string;

  @Column('text')
  role!: Role;

  @Column('text', { nullable: true })
  org!: string | null;

  /** Null: the whole office. */
  @Column('text', { array: true, nullable: true })
  pois!: string[] | null;

  @Column('boolean')
  readOnly!: boolean;

  @Column('boolean', { default: true })
  active!: boolean;

  @Column('text', { nullable: true })
  passwordHash!: string | null;

  /** Wrong passwords and codes since the last sign-in or lock. */
  @Column('integer', { default: 0 })
  failures!: number;

  @Column('timestamptz', { nullable: true })
  lockedUntil!: Date | null;

  /** The secret shared with an authenticator app, in base 32. */
  @Column('bytea', { nullable: true })
  sealedAuthenticator!: Sealed<string> | null;

  /** The time step of the last code accepted. Null until a first code has confirmed the set-up. */
  @Column('integer', { nullable: true })
  authenticatorStep!: number | null;

  @Column('text', { nullable: true })
  ssoIssuer!: string | null;

  @Column('text', { nullable: true })
  ssoSubject!: string | null;

  @Column('timestamptz', { default: () => 'now()' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  lastSignInAt!: Date | null;
}
