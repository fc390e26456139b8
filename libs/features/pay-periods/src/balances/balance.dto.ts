import { day } from '@cler/directory';
import { z } from 'zod';
import { DECISIONS } from './balance.entity';

export const BALANCE_STATES = ['open', ...DECISIONS, 'settled'] as const;

const code = z.string().trim().toUpperCase().max(8);

export const balanceFilter = z.object({
  office: code.optional(),
  poi: code.optional(),
  state: z.enum(BALANCE_STATES).optional().describe('All but the settled ones, unless given.'),
  direction: z.enum(['short', 'over']).optional(),
  sort: z
    .enum(['amount', 'since', 'due'])
    .default('amount')
    .describe('The largest first, the oldest first, or by the last day to make it up.'),
});
export type BalanceFilter = z.infer<typeof balanceFilter>;

export const balanceDecision = z
  .object({
    decision: z.enum(DECISIONS),
    note: z.string().trim().max(2000).default(''),
    determinedOn: day.optional().describe('The day from which the 60 days count. Today, unless given.'),
  })
  .refine(({ decision, note }) => decision === 'determined' || note, {
    path: ['note'],
    error: 'Say what explains it.',
  });
export type BalanceDecision = z.infer<typeof balanceDecision>;

const gapCause = z.object({ cause: z.string(), title: z.string(), evidence: z.string() }).meta({ id: 'GapCause' });
export type GapCause = z.infer<typeof gapCause>;

export const balanceSummary = z
  .object({
    id: z.number(),
    officeId: z.string(),
    poi: z.string().nullable(),
    name: z.string(),
    ssn: z.string(),
    payrollId: z.string(),
    amount: z.number().describe('Expected less paid, in cents: a shortfall is positive.'),
    periodsMissed: z.number(),
    since: z.string().nullable().describe('The end of the period since which it has been short, or over.'),
    state: z.enum(BALANCE_STATES),
    dueOn: z.string().nullable().describe('For a determined shortfall: the last day to make it up.'),
    causes: z.array(gapCause).describe('What personnel actions say of its short periods, one for each cause.'),
  })
  .meta({ id: 'BalanceSummary' });
export type BalanceSummary = z.infer<typeof balanceSummary>;

export const balanceList = z.object({
  items: z.array(balanceSummary),
  total: z.number(),
  short: z.number().describe('The sum of the shortfalls of all pages, in cents.'),
  over: z.number(),
  upToDate: z.boolean().describe('False while accepted files are yet to be totaled.'),
});
export type BalanceList = z.infer<typeof balanceList>;

export const enrolleePeriod = z
  .object({
    officeId: z.string(),
    start: z.string(),
    end: z.string(),
    result: z.enum(['paid', 'short', 'over', 'missed', 'paid-elsewhere', 'rejected', 'not-listed']),
    enrollmentCodes: z.array(z.string()),
    expected: z.number().nullable(),
    paid: z.number().nullable(),
    balance: z.number().describe("The office's balance after this period."),
    cause: gapCause.nullable(),
  })
  .meta({ id: 'EnrolleePeriod' });
export type EnrolleePeriod = z.infer<typeof enrolleePeriod>;

export const balanceView = z.object({
  ...balanceSummary.shape,
  decided: z
    .object({ decision: z.enum(DECISIONS), on: z.string(), by: z.string(), amount: z.number(), note: z.string() })
    .nullable()
    .describe("The office's latest word. `state` says whether it still holds."),
  periods: z.array(enrolleePeriod).describe('Oldest first.'),
});
export type BalanceView = z.infer<typeof balanceView>;

export const enrolleePremiumsView = z.object({
  offices: z.array(
    z.object({ officeId: z.string(), balanceId: z.number().nullable(), periods: z.array(enrolleePeriod) }),
  ),
});
export type EnrolleePremiumsView = z.infer<typeof enrolleePremiumsView>;
