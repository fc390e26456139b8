import { BAR_KINDS } from '@cler/causes';
import { discrepancyFilter, STATES } from '@cler/reconciliation';
import { z } from 'zod';

export const MAX_IDS = 250_000;

const id = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1);
const code = z.union(
  [
    z.number().int(),
    z
      .string()
      .regex(/^\d{3}$/)
      .transform(Number),
  ],
  'Give a three-digit code.',
);

export const note = z.string().trim().max(4000, 'Use at most 4,000 characters.');
export const seenVersion = z.object({
  version: z
    .number()
    .int()
    .optional()
    .describe('The version that you saw. If it has changed since, the answer is 409.'),
});

export const resolution = z.object({
  reason: code,
  action: code,
  note: note.nullish(),
  otherOffice: z
    .string()
    .trim()
    .toUpperCase()
    .max(8)
    .optional()
    .describe('The office that must act, for an action such as 630.'),
});

export const despitePayment = z.object({
  despitePayment: z
    .boolean()
    .optional()
    .describe('Your office knows that it pays this carrier for the enrollee, and the coverage must end all the same.'),
});

export const singleResolution = resolution.extend({
  ...despitePayment.shape,
  form: id.optional().describe('The form to send. Unless given, it is the latest that is released and unsent.'),
});
export type Resolution = z.infer<typeof singleResolution>;

export const confirmation = z.object({ response: code, note: note.nullish() });
export type Confirmation = z.infer<typeof confirmation>;

export const selection = z
  .object({
    ids: z.array(id).max(MAX_IDS).optional(),
    filter: discrepancyFilter.strict().optional(),
    versions: z.record(z.string(), z.number().int()).optional().describe('The version that you saw of each, by id.'),
  })
  .refine(({ ids, filter }) => !ids !== !filter, { path: ['ids'], error: 'Give either ids or a filter.' });

export const barView = z
  .object({ kind: z.enum(BAR_KINDS), reason: z.string(), remedy: z.string() })
  .meta({ id: 'Bar' });

export const movedView = z.object({ id: z.number(), state: z.enum(STATES), version: z.number() });

export const bulkOutcomeView = z.object({
  done: z.number(),
  refused: z.number(),
  results: z.array(
    z.object({ id: z.number(), ok: z.boolean(), state: z.enum(STATES).optional(), detail: z.string().optional() }),
  ),
});
