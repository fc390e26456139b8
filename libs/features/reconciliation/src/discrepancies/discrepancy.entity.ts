import type { Day } from '@cler/fehb';
import type { Sealed } from '@cler/encryption';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { FindingColumns } from '../findings/finding.entity';
import type { State } from './transitions';

/** Change discrepancies only under this lock, so that a run and people's answers take turns. */
export const DISCREPANCIES_LOCK = 'discrepancies';

/**
 * A discrepant pair or record, with a copy of its latest answer for lists and reports. It stays the same row from run
 * to run of its quarter.
 */
@Entity('discrepancy')
@Index(['enrolleeToken', 'quarter'])
@Index(['quarter', 'nameOrder', 'id'])
@Index(['quarter', 'failCount', 'id'])
@Index(['quarter', 'atStake'])
@Index(['quarter', 'state'])
@Index('discrepancy_clock_idx', ['quarter'], { where: 'documents_asked_on IS NOT NULL' })
@Index(['officeId', 'quarter'])
@Index(['carrierId', 'quarter'])
@Index(['otherOfficeId', 'quarter'], { where: 'other_office_id IS NOT NULL' })
@Index(['otherCarrierId', 'quarter'], { where: 'other_carrier_id IS NOT NULL' })
export class Discrepancy extends FindingColumns {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  @Column('bytea')
  enrolleeToken!: Buffer;

  /** Tells apart the discrepancies of one enrollee, office and carrier, as when a record is sent twice. */
  @Column('integer')
  occurrence!: number;

  /** Sorts a quarter's discrepancies by name, without the names. Its finding's `NameEntry` has the same number. */
  @Column('double precision', { default: 0 })
  nameOrder!: number;

  /** Whether the files name no known office, so that `officeId` is empty or an administrator's choice. */
  @Column('boolean')
  officeUnknown!: boolean;

  /** Of the latest run that found it. */
  @Index()
  @Column('bigint')
  findingId!: number;

  /** The 163 that an office confirmed to be this 160's counterpart. */
  @Index({ where: 'joined_finding_id IS NOT NULL' })
  @Column('bigint', { nullable: true })
  joinedFindingId!: number | null;

  /** Of a 163: the 160 that is suggested as the same person, while nobody has decided on that. */
  @Index('discrepancy_suggested_idx', { where: 'suggested_id IS NOT NULL' })
  @Column('integer', { nullable: true })
  suggestedId!: number | null;

  /** Whether the quarter's published run finds it. */
  @Column('boolean', { default: true })
  found!: boolean;

  @Column('text', { default: 'open' })
  state!: State;

  @Column('text', { nullable: true })
  stateBeforeClearing!: State | null;

  /** Goes up with every move, so that an answer to a stale page is refused. */
  @Column('integer', { default: 1 })
  version!: number;

  @Column('integer')
  failCount!: number;

  @Column('boolean', { default: false })
  opmTold!: boolean;

  /** `unpaid` plus `uncovered`. */
  @Column('integer')
  atStake!: number;

  @Column('text', { nullable: true })
  suggestion!: 'offered' | 'confirmed' | 'dismissed' | null;

  @Column('text', { nullable: true })
  cause!: string | null;

  @Column('smallint', { nullable: true })
  proposedReason!: number | null;

  @Column('smallint', { nullable: true })
  proposedAction!: number | null;

  @Column('smallint', { nullable: true })
  reason!: number | null;

  @Column('smallint', { nullable: true })
  action!: number | null;

  /** The office that the action names. */
  @Column('text', { nullable: true })
  referredTo!: string | null;

  @Column('bytea', { nullable: true })
  sealedOfficeNote!: Sealed<string> | null;

  /** When the office first answered. */
  @Column('timestamptz', { nullable: true })
  answeredAt!: Date | null;

  /** The carriers that have yet to respond to the answer. A change of carrier (162) asks two. */
  @Column('text', { array: true, default: '{}' })
  awaitedCarrierIds!: string[];

  /** An ending was withdrawn after its carrier got it, and no reinstatement has gone out since. */
  @Column('boolean', { default: false })
  reinstatementDue!: boolean;

  @Column('smallint', { nullable: true })
  response!: number | null;

  @Column('bytea', { nullable: true })
  sealedCarrierNote!: Sealed<string> | null;

  /** When the carrier first answered. */
  @Column('timestamptz', { nullable: true })
  confirmedAt!: Date | null;

  @Column('date', { nullable: true })
  documentsAskedOn!: Day | null;

  @Column('date', { nullable: true })
  noticeSentOn!: Day | null;

  @Column('timestamptz')
  foundAt!: Date;
}
