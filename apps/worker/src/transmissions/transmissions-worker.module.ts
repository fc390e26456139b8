import { ResponsesModule } from '@cler/responses';
import { TransmissionsModule } from '@cler/transmissions';
import { Module } from '@nestjs/common';
import { HubTask } from './hub.task';
import { IndexPartitionsTask } from './index-partitions.task';
import { RemoveSupersededRecordsTask } from './remove-superseded-records.task';
import { TransmissionProcessor } from './transmission.processor';

@Module({
  imports: [ResponsesModule, TransmissionsModule],
  providers: [TransmissionProcessor, RemoveSupersededRecordsTask, IndexPartitionsTask, HubTask],
})
export class TransmissionsWorkerModule {}
