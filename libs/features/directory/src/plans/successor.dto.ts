import { z } from 'zod';
import { planYear } from './plan.dto';

const enrollmentCode = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z\d]{3}$/, 'An enrollment code is three letters or digits.');

export const successorKey = z
  .object({
    year: planYear.describe("The new code's first plan year."),
    oldCode: enrollmentCode,
    newCode: enrollmentCode,
  })
  .refine(({ oldCode, newCode }) => oldCode !== newCode, {
    path: ['newCode'],
    error: 'It is the same as the old code. Correct one of them.',
  });

export const successorView = z.object({
  year: z.number(),
  oldCode: z.string(),
  newCode: z.string(),
  oldName: z.string().nullable().describe('From the latest rates before that year that have the code.'),
  newName: z.string().nullable().describe("Null where that year's rates are not loaded, or do not have the code."),
});
export type SuccessorView = z.infer<typeof successorView>;

export const successorsLoaded = z.object({ years: z.array(z.number()), successors: z.number() });
export type SuccessorsLoaded = z.infer<typeof successorsLoaded>;
