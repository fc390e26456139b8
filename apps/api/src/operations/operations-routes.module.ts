import { AccessModule } from '@cler/access';
import { Module } from '@nestjs/common';
import { HealthController } from './health.controller';
import { MailController } from './mail.controller';

@Module({ imports: [AccessModule], controllers: [HealthController, MailController] })
export class OperationsRoutesModule {}
