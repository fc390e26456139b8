import { ProposalsModule } from '@cler/proposals';
import { Module } from '@nestjs/common';
import { DiagnosisProcessor } from './diagnosis.processor';
import { RemoveExpiredPreviewsTask } from './remove-expired-previews.task';

@Module({ imports: [ProposalsModule], providers: [DiagnosisProcessor, RemoveExpiredPreviewsTask] })
export class ProposalsWorkerModule {}
