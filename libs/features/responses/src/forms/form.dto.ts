import { quarterName } from '@cler/directory';
import { formSchema } from '@cler/forms';
import { paging } from '@cler/platform';
import { z } from 'zod';
import { barView } from '../answers/answer.dto';

export const formKind = z.enum(['sf2809', 'sf2810']);
const formStatus = z.enum(['draft', 'released', 'sent']);

export const formFilter = paging.extend({
  quarter: quarterName.optional(),
  discrepancy: z.coerce
    .number()
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .optional(),
  status: formStatus.optional(),
});

export const formSummary = z
  .object({
    id: z.number(),
    discrepancyId: z.number(),
    quarter: z.string(),
    officeId: z.string(),
    carrierId: z.string().nullable(),
    kind: formKind,
    name: z.string(),
    endsCoverage: z.boolean(),
    status: formStatus,
    version: z.number(),
    savedAt: z.string(),
    releasedBy: z.string().nullable(),
    releasedAt: z.string().nullable(),
    fileId: z.number().nullable().describe('The first corrective-action file that it went out in.'),
  })
  .meta({ id: 'FormSummary' });
export type FormSummary = z.infer<typeof formSummary>;

export const formView = z.object({
  ...formSummary.shape,
  content: formSchema.describe(
    'SSNs are masked unless revealed. A masked value that is saved back keeps the real one.',
  ),
  problems: z
    .array(z.object({ where: z.string(), message: z.string() }))
    .describe('What keeps a draft from being released.'),
  warnings: z
    .array(z.object({ where: z.string(), message: z.string() }))
    .describe('What is worth a second look, but keeps no form from being released.'),
  bar: barView.nullable().describe('Why the coverage that this form ends may not end now.'),
  withdrawn: z.boolean().describe('It was sent, but its answer no longer stands.'),
});
export type FormView = z.infer<typeof formView>;
