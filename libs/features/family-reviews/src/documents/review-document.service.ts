import { AuditService, type Caller } from '@cler/access';
import { AttachmentService, type AttachmentView, type OpenedAttachment, type Subject } from '@cler/attachments';
import { Clock, Database, sql } from '@cler/platform';
import { PseudoSsnService } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { enrolleeOf } from '../findings/family-detail';
import { ReviewNoticeService } from '../notices/review-notice.service';
import { REVIEWS_LOCK } from '../reviews/family-review.entity';
import { authorityOf, reconsidererOf } from '../reviews/review-conditions';
import { ReviewDecisionService } from '../reviews/review-decision.service';
import { CLER, ReviewStoreService, subjectNameOf, type OpenedReview } from '../reviews/review-store.service';
import type { ReviewMove } from '../reviews/review-transitions';

type Upload = Parameters<AttachmentService['receive']>[0];

/** The proof, and other attachments, of a review. */
@Injectable()
export class ReviewDocumentService {
  constructor(
    private readonly database: Database,
    private readonly attachments: AttachmentService,
    private readonly reviews: ReviewStoreService,
    private readonly decisions: ReviewDecisionService,
    private readonly pseudoSsns: PseudoSsnService,
    private readonly notices: ReviewNoticeService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Caller, id: number): Promise<AttachmentView[]> {
    const subject = await this.subjectOf(await this.reviews.open(caller, id));
    const documents = await this.attachments.list(caller, subject);
    if (documents.length > 0) await this.audit.record(caller, 'attachment.list', subject.name);
    return documents;
  }

  async download(caller: Caller, id: number, documentId: number): ReturnType<AttachmentService['download']> {
    return this.attachments.download(caller, await this.subjectOf(await this.reviews.open(caller, id)), documentId);
  }

  /** The upload is read only once the caller is known to be allowed. */
  async attach(caller: Caller, id: number, upload: () => Promise<Upload>): Promise<AttachmentView> {
    await this.decisions.openFor('attach', caller, id);
    return this.attachments.receive(await upload(), (file) =>
      this.change('attach', caller, id, (subject) => this.attachments.add(caller, subject, file)),
    );
  }

  release(caller: Caller, id: number, documentId: number): Promise<AttachmentView> {
    return this.change('release-document', caller, id, (subject) =>
      this.attachments.release(caller, subject, documentId),
    );
  }

  async withdraw(caller: Caller, id: number, documentId: number): Promise<void> {
    await this.change('withdraw-document', caller, id, (subject) =>
      this.attachments.withdraw(caller, subject, documentId),
    );
  }

  private change(
    move: ReviewMove,
    caller: Caller,
    id: number,
    work: (subject: Subject) => Promise<OpenedAttachment>,
  ): Promise<OpenedAttachment> {
    return this.database.transaction(async () => {
      await this.database.lock(REVIEWS_LOCK);
      const review = await this.decisions.openFor(move, caller, id);
      const document = await work(await this.subjectOf(review));
      await this.reviews.apply(move, caller, sql`d.id = ${id}`, { note: `Document ${document.id}` });
      const stopsRemoval = move === 'attach' && isNewToDecider(caller, review);
      if (stopsRemoval)
        await this.reviews.apply('hold-for-document', CLER, sql`d.id = ${id}`, { day: this.clock.today() });
      await this.notices.tellOfMove(
        caller,
        stopsRemoval ? 'hold-for-document' : move,
        await this.reviews.open(caller, id),
      );
      return document;
    });
  }

  private async subjectOf({ id, quarter, detail }: OpenedReview): Promise<Subject> {
    const enrollee = enrolleeOf(detail);
    const pseudoSsn = enrollee.pseudoSsn || (await this.pseudoSsns.lookUp([enrollee]))(enrollee);
    return { name: subjectNameOf(id), quarter, hasPseudoSsn: Boolean(pseudoSsn) };
  }
}

/** Whether a removal waits to be sent that was decided, or upheld, by someone who has not seen this caller's document. */
function isNewToDecider(caller: Caller, review: OpenedReview): boolean {
  const decider = review.upheldOn ? reconsidererOf(review) : review.decidedBy;
  return review.state === 'removal-decided' && !review.removalSentOn && authorityOf(caller, review) !== decider;
}
