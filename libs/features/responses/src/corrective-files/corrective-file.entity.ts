import type { Day, Quarter } from '@cler/fehb';
import { Column, Entity, PrimaryGeneratedColumn, Unique } from 'typeorm';

/** The fixed-width layout and X12 834, by the endings of their names. */
export const FILE_FORMATS = ['txt', 'x12'] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

@Entity('corrective_file')
@Unique(['quarter', 'carrierId', 'sequence'])
export class CorrectiveFile {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('text')
  quarter!: Quarter;

  @Column('text')
  carrierId!: string;

  /** 1 for the file of step I. Later ones hold what was released late. */
  @Column('integer')
  sequence!: number;

  @Column('integer')
  actions!: number;

  @Column('integer')
  forms!: number;

  @Column('date')
  createdOn!: Day;

  /** Whether there was a hub when it was published. A hub that is set up later does not get old files. */
  @Column('boolean')
  forHub!: boolean;

  /** When it was put in the carrier's outbox on the hub. */
  @Column('timestamptz', { nullable: true })
  deliveredAt!: Date | null;
}

/** An 834 must have a member, so a file with no actions is published as text alone. */
export function formatsOf({ actions }: Pick<CorrectiveFile, 'actions'>): readonly FileFormat[] {
  return actions > 0 ? FILE_FORMATS : ['txt'];
}

export function storedNameOf({ id }: Pick<CorrectiveFile, 'id'>, format: FileFormat): string {
  return `corrective-files/${id}.${format}`;
}

export function publicNameOf(
  { carrierId, quarter, sequence }: Pick<CorrectiveFile, 'carrierId' | 'quarter' | 'sequence'>,
  format: FileFormat,
): string {
  return `corrective-actions-${carrierId}-${quarter}-${sequence}.${format}`;
}
