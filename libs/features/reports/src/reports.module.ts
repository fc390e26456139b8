import { PayPeriodsModule } from '@cler/pay-periods';
import { ReconciliationModule } from '@cler/reconciliation';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ReportService } from './report.service';
import { ReportRequest } from './requests/report-request.entity';
import { ReportRequestService } from './requests/report-request.service';
import { ReportProcessingService } from './requests/report-processing.service';

const services = [ReportService, ReportRequestService, ReportProcessingService];

@Module({
  imports: [PayPeriodsModule, ReconciliationModule, TypeOrmModule.forFeature([ReportRequest])],
  providers: services,
  exports: services,
})
export class ReportsModule {}
