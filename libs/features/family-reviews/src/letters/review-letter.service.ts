import { AuditService, type Caller } from '@cler/access';
import { ContactService, SubmitterService } from '@cler/directory';
import { REVIEW_DAYS } from '@cler/eligibility';
import { addDays, Refusal, type Day } from '@cler/fehb';
import { memberLetterPdf, type MemberLetter } from '@cler/forms';
import { Clock } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { enrolleeOf } from '../findings/family-detail';
import { authorityOf, deadlinesOf, reconsidererOf } from '../reviews/review-conditions';
import { ReviewStoreService, subjectNameOf, type OpenedReview } from '../reviews/review-store.service';
import type { Authority } from '../reviews/review-transitions';

const OPM = 'U.S. Office of Personnel Management';

/** Drafts the letter to the enrollee that a review's latest step calls for. CLER sends none: it has no addresses. */
@Injectable()
export class ReviewLetterService {
  constructor(
    private readonly reviews: ReviewStoreService,
    private readonly submitters: SubmitterService,
    private readonly contacts: ContactService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  async draft(caller: Caller, id: number): Promise<{ name: string; content: Buffer }> {
    const review = await this.reviews.open(caller, id);
    const content = await memberLetterPdf(await this.letterOn(review, authorityOf(caller, review) ?? 'office'));
    await this.audit.record(caller, 'family-review.letter', subjectNameOf(id));
    return { name: `family-review-${id}-letter.pdf`, content };
  }

  private async letterOn(review: OpenedReview, reader: Authority): Promise<MemberLetter> {
    const { id, state, codes, detail, proofAskedOn, proofAskedBy, decidedOn, decidedBy, effectiveOn, upheldOn } =
      review;
    const today = this.clock.today();
    const dueOf = (wanted: keyof typeof REVIEW_DAYS): Day =>
      deadlinesOf(review, today).find(({ step }) => step === wanted)?.day ?? addDays(today, REVIEW_DAYS[wanted]);
    const carrierName = (await this.submitters.get(review.carrierId)).name;
    const about = {
      codes,
      carrierName,
      reference: `Review ${id}`,
      member: detail.member,
      enrollee: detail.enrollee && enrolleeOf(detail),
    };

    if (!decidedOn || !decidedBy) {
      if (state === 'closed')
        throw new Refusal('conflict', 'This review was closed without a decision, so it has no letter.');
      const sender = await this.senderOf(review, proofAskedBy ?? reader);
      return { ...about, sender, date: proofAskedOn ?? today, step: 'proof', proofDue: dueOf('proof') };
    }
    const decided = { ...about, sender: await this.senderOf(review, decidedBy), date: decidedOn };
    if (!effectiveOn) return { ...decided, step: 'verified', wasRemoved: await this.reviews.wasReinstated(review) };
    const reconsiderer = await this.senderOf(review, reconsidererOf(review));
    if (upheldOn) return { ...about, sender: reconsiderer, date: upheldOn, step: 'upheld', effectiveDate: effectiveOn };
    return {
      ...{ ...decided, step: 'removal', effectiveDate: effectiveOn, isForFraud: review.isFraud },
      reconsiderationDue: dueOf('reconsideration'),
      reconsideredBy: reconsiderer.contact ? `${reconsiderer.name} (${reconsiderer.contact})` : reconsiderer.name,
    };
  }

  private async senderOf({ officeId, carrierId }: OpenedReview, authority: Authority): Promise<MemberLetter['sender']> {
    const org = { office: officeId, carrier: carrierId, opm: null }[authority];
    if (!org) return { name: OPM, contact: (await this.contacts.staffEmails('opm'))[0] ?? '' };
    const { name, contacts } = await this.submitters.get(org);
    const { address = '', phone, email } = contacts[0] ?? {};
    return { name, contact: [...address.split(/\r?\n/), phone, email].filter(Boolean).join(', ') };
  }
}
