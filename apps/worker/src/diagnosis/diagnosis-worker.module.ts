import { DiagnosisModule } from '@cler/diagnosis';
import { Module } from '@nestjs/common';
import { DiagnosisProcessor } from './diagnosis.processor';
import { RemoveExpiredPreviewsTask } from './remove-expired-previews.task';

@Module({ imports: [DiagnosisModule], providers: [DiagnosisProcessor, RemoveExpiredPreviewsTask] })
export class DiagnosisWorkerModule {}
