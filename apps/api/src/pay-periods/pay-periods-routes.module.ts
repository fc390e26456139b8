import { PayPeriodsModule } from '@cler/pay-periods';
import { Module } from '@nestjs/common';
import { BalancesController } from './balances.controller';
import { DebtsController } from './debts.controller';
import { PayCalendarsController } from './pay-calendars.controller';

@Module({ imports: [PayPeriodsModule], controllers: [PayCalendarsController, BalancesController, DebtsController] })
export class PayPeriodsRoutesModule {}
