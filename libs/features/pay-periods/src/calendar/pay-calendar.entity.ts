import type { Day } from '@cler/fehb';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** An office that has said that it sends a file every pay period. No other is ever reminded. */
@Entity('pay_calendar')
export class PayCalendarRow {
  @PrimaryColumn('text')
  officeId!: string;

  /** The last day of the first period for which a file is expected. */
  @Column('date')
  sendsFrom!: Day;
}

@Entity('pay_period_reminder')
export class PayPeriodReminder {
  @PrimaryColumn('text')
  officeId!: string;

  @PrimaryColumn('date')
  periodEnd!: Day;

  @Column('date')
  sentOn!: Day;
}
