import { TimelineModule } from '@cler/timeline';
import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { AccessDutiesModule } from './access/access-duties.module';
import { MailProcessor } from './mail.duties';
import { RunPartProcessor, RunProcessor, RunResultProcessor, WatchForStuckWork } from './run.duties';
import { Shift } from './shift';
import { FollowTimeline } from './timeline.duties';
import { ClearSupersededRecords, IndexSharedShelves, TransmissionProcessor, VisitHub } from './transmission.duties';
import { DiagnosisDutiesModule } from './diagnosis/diagnosis-duties.module';
import { ReportsDutiesModule } from './reports/reports-duties.module';
import { CustodyDutiesModule } from './custody/custody-duties.module';

@Module({
  imports: [
    DiscoveryModule,
    TimelineModule,
    AccessDutiesModule,
    DiagnosisDutiesModule,
    ReportsDutiesModule,
    CustodyDutiesModule,
  ],
  providers: [
    Shift,
    ...[TransmissionProcessor, RunProcessor, RunPartProcessor, RunResultProcessor, MailProcessor],
    ...[FollowTimeline, VisitHub, ClearSupersededRecords, IndexSharedShelves, WatchForStuckWork],
  ],
})
export class WorkerModule {}
