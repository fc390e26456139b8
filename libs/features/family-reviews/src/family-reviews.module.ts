import { AttachmentsModule } from '@cler/attachments';
import { ResponsesModule } from '@cler/responses';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { FamilyCarrier, FamilyCheck } from './checks/family-check.entity';
import { FamilyCheckService } from './checks/family-check.service';
import { ReviewDocumentService } from './documents/review-document.service';
import { FamilyFinding } from './findings/family-finding.entity';
import { FamilyFindingService } from './findings/family-finding.service';
import { HouseholdService } from './households/household.service';
import { ReviewLetterService } from './letters/review-letter.service';
import { ReviewDeadlineService } from './notices/review-deadline.service';
import { ReviewNoticeService } from './notices/review-notice.service';
import { RemovalService } from './removals/removal.service';
import { FamilyReview, FamilyReviewMove } from './reviews/family-review.entity';
import { ReviewDecisionService } from './reviews/review-decision.service';
import { ReviewStoreService } from './reviews/review-store.service';
import { ReviewUpdateService } from './reviews/review-update.service';
import { ReviewService } from './reviews/review.service';

const services = [
  FamilyCheckService,
  HouseholdService,
  ReviewDeadlineService,
  ReviewDecisionService,
  ReviewDocumentService,
  ReviewLetterService,
  ReviewService,
];

@Module({
  imports: [
    AttachmentsModule,
    ResponsesModule,
    TypeOrmModule.forFeature([FamilyCarrier, FamilyCheck, FamilyFinding, FamilyReview, FamilyReviewMove]),
  ],
  providers: [
    ...services,
    FamilyFindingService,
    RemovalService,
    ReviewNoticeService,
    ReviewStoreService,
    ReviewUpdateService,
  ],
  exports: services,
})
export class FamilyReviewsModule {}
