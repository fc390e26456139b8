import { ReportsModule } from '@cler/reports';
import { Module } from '@nestjs/common';
import { RemoveExpiredReports, ReportProcessor } from './report.duties';

@Module({ imports: [ReportsModule], providers: [ReportProcessor, RemoveExpiredReports] })
export class ReportsDutiesModule {}
