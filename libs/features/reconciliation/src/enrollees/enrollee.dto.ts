import { quarterName } from '@cler/directory';
import { z } from 'zod';
import { STATES } from '../discrepancies/transitions';
import { recordView } from '../findings/record.dto';

const MOST_SEARCH_PAGES = 100;

export const enrolleeSearch = z
  .object({
    quarter: quarterName
      .optional()
      .describe(
        'For a name: the quarter to search. The latest that has records, unless given. An SSN or id is looked for in all.',
      ),
    ssn: z
      .string()
      .overwrite((text) => text.replace(/[\s-]/g, ''))
      .regex(/^\d{9}$/, 'An SSN has nine digits.')
      .optional(),
    payrollId: z.string().trim().toUpperCase().min(1).max(15).optional(),
    name: z
      .string()
      .trim()
      .min(1)
      .max(100)
      .optional()
      .describe('The start of a last name, or "Last, First". Case, accents and punctuation do not matter.'),
    anyPart: z.boolean().default(false).describe('Look for `name` anywhere in the last or first name.'),
    page: z.number().int().min(1).max(MOST_SEARCH_PAGES).default(1),
    pageSize: z.number().int().min(1).max(100).default(25),
  })
  .refine(({ ssn, payrollId, name }) => [ssn, payrollId, name].filter(Boolean).length === 1, {
    error: 'Give one of ssn, payrollId and name.',
  });
export type EnrolleeSearch = z.infer<typeof enrolleeSearch>;

const hitView = z
  .object({
    ...recordView.shape,
    quarter: z.string(),
    submitterName: z.string(),
    discrepancyId: z.number().nullable().describe('Null where there is none, or the caller may not open it.'),
    state: z.enum(STATES).nullable(),
  })
  .meta({ id: 'EnrolleeRecord' });
export type Hit = z.infer<typeof hitView>;

export const searchResultView = z.object({
  items: z.array(hitView),
  more: z.boolean(),
  quarter: z.string().nullable(),
});
export const historyView = z.object({ records: z.array(hitView).describe('Newest quarter first.') });
