import { DiagnosisModule } from '@cler/diagnosis';
import { ResponsesModule } from '@cler/responses';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { RatesAlertService } from './rates-alert.service';
import { StepDone } from './step-done.entity';
import { Steps } from './steps';
import { Timeline } from './timeline';

@Module({
  imports: [DiagnosisModule, ResponsesModule, TypeOrmModule.forFeature([StepDone])],
  providers: [RatesAlertService, Steps, Timeline],
  exports: [ResponsesModule, Timeline],
})
export class TimelineModule {}
