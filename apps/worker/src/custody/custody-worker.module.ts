import { CustodyModule } from '@cler/custody';
import { Module } from '@nestjs/common';
import { RetentionTask } from './retention.task';

@Module({ imports: [CustodyModule], providers: [RetentionTask] })
export class CustodyWorkerModule {}
