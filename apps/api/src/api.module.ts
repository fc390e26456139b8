import { Module } from '@nestjs/common';
import { AccessRoutesModule } from './access/access-routes.module';
import { DirectoryRoutesModule } from './directory/directory-routes.module';
import { FamilyReviewsRoutesModule } from './family-reviews/family-reviews-routes.module';
import { HttpModule } from './http/http.module';
import { OperationsRoutesModule } from './operations/operations-routes.module';
import { ReconciliationRoutesModule } from './reconciliation/reconciliation-routes.module';
import { ResponsesRoutesModule } from './responses/responses-routes.module';
import { TransmissionsRoutesModule } from './transmissions/transmissions-routes.module';
import { ProposalsRoutesModule } from './proposals/proposals-routes.module';
import { PayPeriodsRoutesModule } from './pay-periods/pay-periods-routes.module';
import { ReportsRoutesModule } from './reports/reports-routes.module';
import { PagesRoutesModule } from './pages/pages-routes.module';

@Module({
  imports: [
    HttpModule,
    AccessRoutesModule,
    DirectoryRoutesModule,
    TransmissionsRoutesModule,
    ReconciliationRoutesModule,
    ResponsesRoutesModule,
    ProposalsRoutesModule,
    FamilyReviewsRoutesModule,
    PayPeriodsRoutesModule,
    ReportsRoutesModule,
    OperationsRoutesModule,
    PagesRoutesModule,
  ],
})
export class ApiModule {}
