import { ReconciliationModule } from '@cler/reconciliation';
import { Module } from '@nestjs/common';
import { RunPartProcessor } from './run-part.processor';
import { RunResultProcessor } from './run-result.processor';
import { RunProcessor } from './run.processor';
import { StuckWorkTask } from './stuck-work.task';

@Module({
  imports: [ReconciliationModule],
  providers: [RunProcessor, RunPartProcessor, RunResultProcessor, StuckWorkTask],
})
export class ReconciliationWorkerModule {}
