import { TimelineModule } from '@cler/timeline';
import { Module } from '@nestjs/common';
import { TimelineTask } from './timeline.task';

@Module({ imports: [TimelineModule], providers: [TimelineTask] })
export class TimelineWorkerModule {}
