import { FamilyReviewsModule } from '@cler/family-reviews';
import { Module } from '@nestjs/common';
import { FamilyCheckProcessor } from './family-check.processor';

@Module({ imports: [FamilyReviewsModule], providers: [FamilyCheckProcessor] })
export class FamilyReviewsWorkerModule {}
