import { ProposalsModule } from '@cler/proposals';
import { TransmissionsModule } from '@cler/transmissions';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { PremiumBalance, PremiumDifference } from './balances/balance.entity';
import { BalanceService } from './balances/balance.service';
import { DifferenceService } from './balances/difference.service';
import { EnrolleePremiumsService } from './balances/enrollee-premiums.service';
import { GapCauseService } from './balances/gap-cause.service';
import { MissedPeriodService } from './balances/missed-period.service';
import { PayCalendarRow, PayPeriodReminder } from './calendar/pay-calendar.entity';
import { PayCalendarService } from './calendar/pay-calendar.service';
import { ReminderService } from './calendar/reminder.service';
import { DebtEventService } from './debts/debt-event.service';
import { PremiumDebt, PremiumDebtEvent } from './debts/debt.entity';
import { DebtService } from './debts/debt.service';
import { PaymentRecordsService } from './payments/payment-records.service';
import { PayPeriodChange, PayPeriodRow, PremiumPayment } from './totals/pay-period.entity';
import { TotalingService } from './totals/totaling.service';

const services = [
  BalanceService,
  DebtEventService,
  DebtService,
  EnrolleePremiumsService,
  MissedPeriodService,
  PayCalendarService,
  PaymentRecordsService,
  ReminderService,
  TotalingService,
];

@Module({
  imports: [
    ProposalsModule,
    TransmissionsModule,
    TypeOrmModule.forFeature([
      PayCalendarRow,
      PayPeriodChange,
      PayPeriodReminder,
      PayPeriodRow,
      PremiumBalance,
      PremiumDebt,
      PremiumDebtEvent,
      PremiumDifference,
      PremiumPayment,
    ]),
  ],
  providers: [...services, DifferenceService, GapCauseService],
  exports: services,
})
export class PayPeriodsModule {}
