import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { AccessWorkerModule } from './access/access-worker.module';
import { CustodyWorkerModule } from './custody/custody-worker.module';
import { DiagnosisWorkerModule } from './diagnosis/diagnosis-worker.module';
import { MailWorkerModule } from './mail/mail-worker.module';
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
    DiagnosisWorkerModule,
    TimelineWorkerModule,
    ReportsWorkerModule,
    CustodyWorkerModule,
  ],
  providers: [RunnerService],
})
export class WorkerModule {}
