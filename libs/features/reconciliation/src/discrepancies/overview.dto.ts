import { SIDES } from '@cler/fehb';
import { z } from 'zod';
import { STATES } from './transitions';

const errorCounts = z.object({ records: z.number(), inError: z.number() });
const trendPoint = errorCounts.extend({ quarter: z.string(), payroll: errorCounts, carrier: errorCounts });
export type TrendPoint = z.infer<typeof trendPoint>;

export const overviewView = z.object({
  quarter: z.string(),
  reconciledAt: z.string().nullable(),
  total: z.number().describe('The discrepancies that the latest run finds.'),
  byState: z.record(z.enum(STATES), z.number()),
  byCode: z.array(z.object({ code: z.number(), count: z.number() })),
  owed: z
    .number()
    .describe("Those that wait for the caller's own answer. For staff: those that wait to be assigned an office."),
  escalated: z.number(),
  unpaid: z.number().describe('Cents a year of unsettled discrepancies: covered but not paid for.'),
  uncovered: z.number().describe('Cents a year of unsettled discrepancies: paid for but not covered.'),
  trend: z.array(trendPoint).describe("Of the caller's own records, or everyone's. An error rate is that of one side."),
});

export const submitterProgressView = z.object({
  id: z.string(),
  side: z.enum(SIDES),
  name: z.string(),
  hasFile: z.boolean(),
  typedRecords: z.number().describe('Records in force that were entered online. They do not count as a file.'),
  discrepancies: z.number(),
  owed: z.number(),
  atStake: z.number(),
});

export type SubmitterProgress = z.infer<typeof submitterProgressView>;
