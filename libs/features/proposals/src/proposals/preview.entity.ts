import type { Cause } from '@cler/causes';
import type { Quarter } from '@cler/fehb';
import type { Sealed } from '@cler/encryption';
import { Column, Entity, ForeignKey, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Shown } from './proposal.dto';

/** A group as an office was shown it, so that exactly this can be accepted. */
@Entity('group_preview')
export class GroupPreview {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  quarter!: Quarter;

  @Column('text')
  officeId!: string;

  @Column('text')
  cause!: Cause;

  /** On the real clock. */
  @Column('timestamptz', { default: () => 'now()' })
  madeAt!: Date;
}

@Entity('group_preview_item')
export class GroupPreviewItem {
  @PrimaryColumn('integer')
  @ForeignKey(() => GroupPreview, { onDelete: 'CASCADE' })
  previewId!: number;

  @PrimaryColumn('integer')
  discrepancyId!: number;

  @Column('text')
  quarter!: Quarter;

  @Column('text')
  stamp!: string;

  @Column('text', { nullable: true })
  leftOut!: string | null;

  @Column('smallint', { nullable: true })
  reason!: number | null;

  @Column('smallint', { nullable: true })
  action!: number | null;

  @Column('boolean')
  releasesForm!: boolean;

  @Column('bytea')
  sealedShown!: Sealed<Shown>;
}
