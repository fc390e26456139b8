import { FamilyReviewsModule } from '@cler/family-reviews';
import { Module } from '@nestjs/common';
import { FamilyReviewsController } from './family-reviews.controller';
import { ReviewDocumentsController } from './review-documents.controller';

@Module({ imports: [FamilyReviewsModule], controllers: [FamilyReviewsController, ReviewDocumentsController] })
export class FamilyReviewsRoutesModule {}
