import { day } from '@cler/directory';
import { paging } from '@cler/platform';
import { DEBT_EVENT_NAMES, DEBT_STATES, HARDSHIPS } from '@cler/premiums';
import { z } from 'zod';

const MOST_CENTS = 100_000_000;

const cents = z.number().int().min(0, 'It cannot be negative.').max(MOST_CENTS, 'It cannot be over $1,000,000.');
const note = z.string().trim().max(2000).default('');
const eventName = z.enum(DEBT_EVENT_NAMES);

export const DEBT_LISTS = ['open', 'delinquent', 'referred', 'closed', 'all'] as const;

export const debtFilter = paging.extend({
  show: z
    .enum(DEBT_LISTS)
    .default('open')
    .describe('`referred` is what is due for referral, and `delinquent` includes it.'),
  office: z.string().trim().toUpperCase().max(8).optional(),
  balance: z.coerce
    .number()
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .optional()
    .describe('Only those opened from this shortfall.'),
});
export type DebtFilter = z.infer<typeof debtFilter>;

export const newDebt = z.object({
  date: day.describe('The day of the bill.'),
  amount: cents.min(1, 'Enter what the enrollee owes.').describe('In cents. At most the shortfall.'),
  deduction: cents.describe('What is to be collected in each pay period.'),
  note,
});
export type NewDebt = z.infer<typeof newDebt>;

export const newDebtEvent = z.object({
  event: eventName,
  date: day.describe('Today or earlier.'),
  amount: cents.nullable().default(null),
  deduction: cents.nullable().default(null),
  note,
  version: z.number().optional().describe("The debt's, as last seen. With it, a request sent twice counts once."),
});
export type NewDebtEvent = z.infer<typeof newDebtEvent>;

export const debtSummary = z
  .object({
    id: z.number(),
    balanceId: z.number(),
    officeId: z.string(),
    poi: z.string().nullable(),
    name: z.string(),
    ssn: z.string(),
    payrollId: z.string(),
    billedOn: z.string(),
    billed: z.number(),
    state: z.enum(DEBT_STATES).describe('Today.'),
    balance: z.number(),
    deduction: z.number(),
    arrears: z.number(),
    graceBeganOn: z.string().nullable(),
    arrearsDueOn: z.string().nullable().describe('The last day to make up the arrears, in grace or after an override.'),
    hardship: z.enum(HARDSHIPS),
    heldUntil: z.string().nullable(),
    delinquentSince: z.string().nullable(),
    daysDelinquent: z.number().nullable(),
    delinquentCount: z.number(),
    referralDueOn: z.string().nullable(),
    isOverridden: z.boolean(),
    isSeparated: z.boolean(),
    payoff: z
      .object({ periods: z.number(), paidOffOn: z.string() })
      .nullable()
      .describe('An estimate for the balance, from today.'),
  })
  .meta({ id: 'DebtSummary' });
export type DebtSummary = z.infer<typeof debtSummary>;

export const debtList = z.object({
  items: z.array(debtSummary),
  total: z.number(),
  owed: z.number().describe('The sum of the balances of all pages, in cents.'),
  dueForReferral: z.number().describe('How many are, whatever `show` says.'),
});
export type DebtList = z.infer<typeof debtList>;

export const debtView = z.object({
  ...debtSummary.shape,
  version: z.number(),
  events: z
    .array(
      z.object({
        id: z.number(),
        date: z.string(),
        event: eventName,
        title: z.string(),
        amount: z.number().nullable(),
        deduction: z.number().nullable(),
        balance: z.number().nullable().describe('After it. Null where it was withdrawn.'),
        note: z.string(),
        recordedBy: z.string(),
        recordedAt: z.string(),
        withdrawnBy: z.string().nullable(),
      }),
    )
    .describe('Oldest first.'),
  mayChange: z.boolean(),
  eventKinds: z
    .array(
      z.object({
        event: eventName,
        title: z.string(),
        takesAmount: z.boolean(),
        takesDeduction: z.boolean(),
        isAllowedToday: z.boolean(),
      }),
    )
    .describe('What can follow the bill. One that is not allowed today may be on an earlier day.'),
});
export type DebtView = z.infer<typeof debtView>;
