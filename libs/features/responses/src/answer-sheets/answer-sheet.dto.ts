import { STATES } from '@cler/reconciliation';
import { z } from 'zod';

export const answerSheetOptions = z.object({
  preview: z.stringbool().default(false).describe('`true` says what would happen, and changes nothing.'),
  endings: z
    .string()
    .max(64)
    .optional()
    .describe('As the preview gave it. It is needed where any row would end coverage.'),
});
export type AnswerSheetOptions = z.infer<typeof answerSheetOptions>;

const rowResult = z.object({
  row: z.string().describe('As in "row 12".'),
  id: z.number().nullable(),
  name: z.string().nullable(),
  reason: z.number().nullable(),
  action: z.number().nullable(),
  ok: z.boolean(),
  state: z.enum(STATES).nullable().describe('The state that the answer leads to.'),
  endsCoverage: z.boolean(),
  detail: z.string().nullable().describe('Why the row is refused.'),
});
export type RowResult = z.infer<typeof rowResult>;

export const answerSheetResult = z.object({
  done: z.number(),
  refused: z.number(),
  blank: z.number().describe('Rows with no answer, which are left alone.'),
  endings: z.string().nullable().describe('Stands for the rows that end coverage. Null where none does.'),
  results: z.array(rowResult),
  notices: z.array(z.object({ where: z.string(), message: z.string() })),
});
export type AnswerSheetResult = z.infer<typeof answerSheetResult>;
