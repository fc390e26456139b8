export { FamilyCheckService } from './checks/family-check.service';
export { ReviewDocumentService } from './documents/review-document.service';
export { FamilyReviewsModule } from './family-reviews.module';
export { familyCarriersIn, familyFindingsIn, familyMembersIn, familyReviewsOf } from './family.queries';
export { enrolleeOf, type FamilyDetail } from './findings/family-detail';
export { householdView } from './households/household.dto';
export { HouseholdService } from './households/household.service';
export { ReviewLetterService } from './letters/review-letter.service';
export { ReviewDeadlineService } from './notices/review-deadline.service';
export { ReviewDecisionService } from './reviews/review-decision.service';
export { REVIEW_STATES, UNSETTLED, type ReviewState } from './reviews/review-transitions';
export {
  movedReview,
  reviewCounts,
  reviewDecision,
  reviewFilter,
  reviewSummary,
  reviewView,
} from './reviews/review.dto';
export { ReviewService } from './reviews/review.service';
