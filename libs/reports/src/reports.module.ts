import { ReconciliationModule } from '@cler/reconciliation';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Reports } from './reports';
import { ReportRequest } from './requests/report-request.entity';
import { ReportRequests } from './requests/report-requests';
import { ReportWork } from './requests/report-work';

const services = [Reports, ReportRequests, ReportWork];

@Module({
  imports: [ReconciliationModule, TypeOrmModule.forFeature([ReportRequest])],
  providers: services,
  exports: services,
})
export class ReportsModule {}
