import { AccessModule } from '@cler/access';
import { Module } from '@nestjs/common';
import { RemoveExpiredSessionsTask } from './remove-expired-sessions.task';

@Module({ imports: [AccessModule], providers: [RemoveExpiredSessionsTask] })
export class AccessWorkerModule {}
