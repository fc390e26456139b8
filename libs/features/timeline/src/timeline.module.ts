import { FamilyReviewsModule } from '@cler/family-reviews';
import { ProposalsModule } from '@cler/proposals';
import { ResponsesModule } from '@cler/responses';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { RatesAlertService } from './rates-alert.service';
import { StepDone } from './step-done.entity';
import { StepService } from './step.service';
import { TimelineService } from './timeline.service';

@Module({
  imports: [FamilyReviewsModule, ProposalsModule, ResponsesModule, TypeOrmModule.forFeature([StepDone])],
  providers: [RatesAlertService, StepService, TimelineService],
  exports: [ResponsesModule, TimelineService],
})
export class TimelineModule {}
