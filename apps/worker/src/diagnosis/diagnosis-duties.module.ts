import { DiagnosisModule } from '@cler/diagnosis';
import { Module } from '@nestjs/common';
import { ClearExpiredPreviews, DiagnosisProcessor } from './diagnosis.duties';

@Module({ imports: [DiagnosisModule], providers: [DiagnosisProcessor, ClearExpiredPreviews] })
export class DiagnosisDutiesModule {}
