import { day } from '@cler/directory';
import { PAY_CYCLES } from '@cler/fehb';
import { z } from 'zod';

export const payCalendarSetting = z.object({
  sendsFrom: day
    .nullable()
    .describe('A day in the first period for which a file is expected. Null where the office sends none.'),
});

const calendarPeriod = z
  .object({
    start: z.string(),
    end: z.string(),
    quarter: z.string().describe('The one in which it ends.'),
    dueOn: z.string(),
    status: z.enum(['accepted', 'processing', 'missing', 'expected', 'rejected', 'withdrawn']),
    isOffCalendar: z.boolean().describe("No period of the office's calendar ends on this day."),
    files: z.array(z.number()).describe('The transmissions in force, or else the latest that was sent.'),
    records: z.number(),
    amount: z.number().nullable().describe('In cents, once its files are totaled.'),
    remindedOn: z.string().nullable(),
  })
  .meta({ id: 'CalendarPeriod' });
export type CalendarPeriod = z.infer<typeof calendarPeriod>;

export const payCalendarView = z.object({
  officeId: z.string(),
  payCycle: z.enum(PAY_CYCLES),
  sendsFrom: z.string().nullable().describe('The last day of the first period for which a file is expected.'),
  missing: z.number().describe('Of all pages.'),
  items: z.array(calendarPeriod).describe('Newest first.'),
  total: z.number(),
});
export type PayCalendarView = z.infer<typeof payCalendarView>;
