import { isDay, QUARTER_PATTERN, STEPS } from '@cler/fehb';
import { z } from 'zod';

export const day = z.string().refine(isDay, 'Write a date as YYYY-MM-DD.').meta({ format: 'date' });
export const quarterName = z.string().trim().toUpperCase().regex(QUARTER_PATTERN, 'Write a quarter such as 2026Q4.');
export const dateChanges = z.partialRecord(z.enum(STEPS), day);

export const quarterView = z.object({
  quarter: z.string(),
  archived: z.boolean(),
  steps: z.array(z.object({ step: z.enum(STEPS), title: z.string(), day: z.string() })),
});
export type QuarterView = z.infer<typeof quarterView>;
