import { ReportsModule } from '@cler/reports';
import { Module } from '@nestjs/common';
import { RemoveExpiredReportsTask } from './remove-expired-reports.task';
import { ReportProcessor } from './report.processor';

@Module({ imports: [ReportsModule], providers: [ReportProcessor, RemoveExpiredReportsTask] })
export class ReportsWorkerModule {}
