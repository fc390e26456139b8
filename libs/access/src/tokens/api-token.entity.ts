import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Role } from '../caller';

/** Its times are on the real clock. */
@Entity('api_token')
export class ApiToken {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('bytea', { unique: true })
  hash!: Buffer;

  @Column('text')
  name!: string;

  @Column('text')
  role!: Role;

  @Column('text', { nullable: true })
  org!: string | null;

  @Column('boolean')
  readOnly!: boolean;

  @Column('timestamptz', { default: () => 'now()' })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  expiresAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  revokedAt!: Date | null;
}
