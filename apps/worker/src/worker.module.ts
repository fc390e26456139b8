import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { AccessWorkerModule } from './access/access-worker.module';
import { FamilyReviewsWorkerModule } from './family-reviews/family-reviews-worker.module';
import { RetentionWorkerModule } from './retention/retention-worker.module';
import { ProposalsWorkerModule } from './proposals/proposals-worker.module';
import { MailWorkerModule } from './mail/mail-worker.module';
import { PayPeriodsWorkerModule } from './pay-periods/pay-periods-worker.module';
import { ReconciliationWorkerModule } from './reconciliation/reconciliation-worker.module';
import { ReportsWorkerModule } from './reports/reports-worker.module';
import { RunnerService } from './runner/runner.service';
import { TimelineWorkerModule } from './timeline/timeline-worker.module';
import { TransmissionsWorkerModule } from './transmissions/transmissions-worker.module';

@Module({
  imports: [
    DiscoveryModule,
    MailWorkerModule,
    AccessWorkerModule,
    TransmissionsWorkerModule,
    ReconciliationWorkerModule,
    ProposalsWorkerModule,
    FamilyReviewsWorkerModule,
    PayPeriodsWorkerModule,
    TimelineWorkerModule,
    ReportsWorkerModule,
    RetentionWorkerModule,
  ],
  providers: [RunnerService],
})
export class WorkerModule {}
