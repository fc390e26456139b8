import { isThreshold, PAY_CYCLES, sideOf, SIDES } from '@cler/fehb';
import { paging } from '@cler/platform';
import { z } from 'zod';
import { day } from '../calendar/calendar.dto';
import { contactView } from '../contacts/contact.dto';
import { planYear } from '../plans/plan.dto';

const code = (pattern: RegExp, message: string): z.ZodString => z.string().trim().toUpperCase().regex(pattern, message);

export const threshold = z.string().trim().refine(isThreshold, 'Write a share such as 5%, or a count such as 200.');

export const submitterChanges = z
  .object({
    name: z.string().trim().min(1, 'Give a name.').max(200),
    active: z.boolean(),
    threshold: threshold.nullable().describe("Null for the side's default."),
    payCycle: z.enum(PAY_CYCLES),
    payPeriodEnd: day
      .nullable()
      .describe("The last day of any one of the office's pay periods. It dates terminations."),
    pois: z.array(code(/^[A-Z\d]{4}$/, 'A POI has four letters or digits.')).max(10_000),
    planCodes: z.array(code(/^[A-Z\d]{2}$/, 'A plan code has two letters or digits.')).max(500),
    planYear: planYear.describe("The plan year from which `planCodes` hold. The current quarter's, unless given."),
    ediId: code(/^[ -~]{2,15}$/, 'An EDI id has 2 to 15 characters.')
      .nullable()
      .describe('What its X12 files call it in GS02, where that is not its id.'),
    layout: z
      .record(z.string(), z.unknown())
      .nullable()
      .describe("The submitter's own layout table, or null for the standard one."),
  })
  .partial();
export type SubmitterChanges = z.infer<typeof submitterChanges>;

export const newSubmitter = submitterChanges
  .required({ name: true })
  .extend({ id: code(/^[A-Z\d]{1,8}$/, 'An id has only letters and digits, at most 8.'), side: z.enum(SIDES) })
  .refine(({ id, side }) => sideOf(id) === side, {
    path: ['id'],
    error: "An office's id has 8 characters, and a carrier's at most 7.",
  })
  .refine(({ side, payCycle }) => side === 'carrier' || payCycle, {
    path: ['payCycle'],
    error: 'An office needs a pay cycle.',
  });

export const planYearFilter = z.object({
  planYear: planYear.optional().describe("The plan year of `planCodes`. The current quarter's, unless given."),
});

export const submitterFilter = paging.extend({
  ...planYearFilter.shape,
  side: z.enum(SIDES).optional(),
  search: z.string().trim().max(100).optional().describe('Part of a name or id, or a plan code.'),
});

export const submitterView = z.object({
  id: z.string(),
  side: z.enum(SIDES),
  name: z.string(),
  active: z.boolean(),
  threshold: z.string().nullable(),
  payCycle: z.enum(PAY_CYCLES).nullable(),
  payPeriodEnd: z.string().nullable(),
  pois: z.array(z.string()),
  planCodes: z.array(z.string()),
  ediId: z.string().nullable(),
  layout: z.looseObject({}).nullable(),
  contacts: z.array(contactView),
});
export type SubmitterView = z.infer<typeof submitterView>;
