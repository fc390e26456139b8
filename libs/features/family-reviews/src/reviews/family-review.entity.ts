import type { Sealed } from '@cler/encryption';
import type { Day, Quarter } from '@cler/fehb';
import { MoveColumns } from '@cler/reconciliation';
import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { MemberDetail } from '../findings/family-detail';
import { FamilyFindingColumns } from '../findings/family-finding.entity';
import type { Authority, ReviewMove, ReviewState } from './review-transitions';

/** Change reviews only under this lock, so that a check, a corrective file and people's decisions take turns. */
export const REVIEWS_LOCK = 'family reviews';

/** Whether one member of one enrollment should be covered. It stays the same row from quarter to quarter. */
@Entity('family_review')
@Index('family_review_member_idx', ['memberToken'], { unique: true, where: 'quarter IS NULL' })
@Index(['enrolleeToken'])
@Index(['ssnToken'], { where: 'ssn_token IS NOT NULL' })
@Index(['officeId', 'state'])
@Index(['carrierId', 'state'])
@Index('family_review_under_way_idx', ['state'], {
  where: `state IN ('proof-requested', 'removal-decided', 'reconsideration')`,
})
export class FamilyReview extends FamilyFindingColumns {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'BY DEFAULT' })
  id!: number;

  /** Set once it has long been settled. It then changes no more, and is archived with this quarter. */
  @Column('text', { nullable: true })
  quarter!: Quarter | null;

  @Column('bytea')
  memberToken!: Buffer;

  /** Differs when the member's facts or errors do. */
  @Column('bytea')
  factsToken!: Buffer;

  /** Of the member's SSN, on a 185. */
  @Column('bytea', { nullable: true })
  ssnToken!: Buffer | null;

  /** The carriers that have the member as an enrollee. */
  @Column('text', { array: true })
  enrolleeAt!: string[];

  /** The carriers that have the member under another enrollment. */
  @Column('text', { array: true })
  memberAt!: string[];

  @Column('bytea')
  sealedDetail!: Sealed<MemberDetail>;

  /** Whether the carrier's latest check finds an error. */
  @Column('boolean', { default: true })
  found!: boolean;

  /** The quarter of the latest check that found it. */
  @Column('text')
  foundIn!: Quarter;

  /** The run of that check. */
  @Column('integer')
  runId!: number;

  @Column('text', { default: 'open' })
  state!: ReviewState;

  /** Goes up with every move, so that a decision on a stale page is refused. */
  @Column('integer', { default: 1 })
  version!: number;

  @Column('date')
  openedOn!: Day;

  @Column('date', { nullable: true })
  proofAskedOn!: Day | null;

  @Column('text', { nullable: true })
  proofAskedBy!: Authority | null;

  @Column('date', { nullable: true })
  proofExtendedTo!: Day | null;

  @Column('date', { nullable: true })
  proofReceivedOn!: Day | null;

  /** Of the verification or the removal. */
  @Column('date', { nullable: true })
  decidedOn!: Day | null;

  @Column('text', { nullable: true })
  decidedBy!: Authority | null;

  /** The last day of the member's coverage. Null unless a removal is decided. */
  @Column('date', { nullable: true })
  effectiveOn!: Day | null;

  /** Fraud or intentional misrepresentation, for which a removal may reach back. */
  @Column('boolean', { default: false })
  isFraud!: boolean;

  @Column('date', { nullable: true })
  reconsiderationExtendedTo!: Day | null;

  @Column('date', { nullable: true })
  reconsiderationAskedOn!: Day | null;

  @Column('date', { nullable: true })
  upheldOn!: Day | null;

  @Column('date', { nullable: true })
  removalSentOn!: Day | null;

  /** A removal of this day was reversed after its carrier got it, and no reinstatement has gone out since. */
  @Index({ where: 'reinstate_from IS NOT NULL' })
  @Column('date', { nullable: true })
  reinstateFrom!: Day | null;

  /** The deadline, and how near it was, in the latest reminder. */
  @Column('text', { nullable: true })
  remindedOf!: string | null;
}

/** A row of a review's history. */
@Entity('family_review_move')
export class FamilyReviewMove extends MoveColumns<ReviewMove, ReviewState> {
  @Index()
  @Column('integer')
  familyReviewId!: number;
}
