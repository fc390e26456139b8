import { ReconciliationModule } from '@cler/reconciliation';
import { ResponsesModule } from '@cler/responses';
import { TransmissionsModule } from '@cler/transmissions';
import { Module } from '@nestjs/common';
import { HubTask } from './hub.task';
import { MergeIndexTask } from './merge-index.task';
import { TransmissionProcessor } from './transmission.processor';

@Module({
  imports: [ReconciliationModule, ResponsesModule, TransmissionsModule],
  providers: [TransmissionProcessor, MergeIndexTask, HubTask],
})
export class TransmissionsWorkerModule {}
