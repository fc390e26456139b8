import { PayPeriodsModule } from '@cler/pay-periods';
import { Module } from '@nestjs/common';
import { PayPeriodProcessor } from './pay-period.processor';
import { RemindOfPeriodsTask } from './remind-of-periods.task';

@Module({ imports: [PayPeriodsModule], providers: [PayPeriodProcessor, RemindOfPeriodsTask] })
export class PayPeriodsWorkerModule {}
