import { ResponsesModule } from '@cler/responses';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { StepDone } from './step-done.entity';
import { Steps } from './steps';
import { Timeline } from './timeline';

@Module({
  imports: [ResponsesModule, TypeOrmModule.forFeature([StepDone])],
  providers: [Steps, Timeline],
  exports: [ResponsesModule, Timeline],
})
export class TimelineModule {}
