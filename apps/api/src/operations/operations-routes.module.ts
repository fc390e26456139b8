import { ReconciliationModule } from '@cler/reconciliation';
import { Module } from '@nestjs/common';
import { HealthController } from './health.controller';
import { MailController } from './mail.controller';
import { MetricsService } from './metrics.service';
import { MetricsController } from './metrics.controller';
import { QueuesController } from './queues.controller';

@Module({
  imports: [ReconciliationModule],
  controllers: [HealthController, MetricsController, MailController, QueuesController],
  providers: [MetricsService],
})
export class OperationsRoutesModule {}
