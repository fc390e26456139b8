import { RetentionModule } from '@cler/retention';
import { Module } from '@nestjs/common';
import { RetentionTask } from './retention.task';

@Module({ imports: [RetentionModule], providers: [RetentionTask] })
export class RetentionWorkerModule {}
