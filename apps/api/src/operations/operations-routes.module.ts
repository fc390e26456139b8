import { ReconciliationModule } from '@cler/reconciliation';
import { Module } from '@nestjs/common';
import { HealthController } from './health.controller';
import { MailController } from './mail.controller';
import { Metrics } from './metrics';
import { MetricsController } from './metrics.controller';
import { QueuesController } from './queues.controller';

@Module({
  imports: [ReconciliationModule],
  controllers: [HealthController, MetricsController, MailController, QueuesController],
  providers: [Metrics],
})
export class OperationsRoutesModule {}
