import { ReconciliationModule } from '@cler/reconciliation';
import { Module } from '@nestjs/common';
import { EnrolleesController } from './enrollees.controller';
import { FindingsController } from './findings.controller';
import { RunsController } from './runs.controller';

@Module({ imports: [ReconciliationModule], controllers: [RunsController, FindingsController, EnrolleesController] })
export class ReconciliationRoutesModule {}
