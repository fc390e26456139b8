import { z } from 'zod';
import { fieldsView } from '../records/record-fields.dto';

const notices = z.array(z.object({ where: z.string(), message: z.string() }));

/** Why a file was processed as it was. This is a stored format: a later release must still read it. */
export const fileReport = z.object({
  causes: z
    .array(z.object({ code: z.number(), line: z.number().nullable(), message: z.string() }))
    .describe('Why it is rejected.'),
  warning: z.string().optional().describe('What the sender should know, though the file is accepted.'),
  problems: z
    .array(
      z.object({
        line: z.number(),
        origin: z.string().nullish().describe('Its row or segment in a file that is not a standard one.'),
        code: z.number(),
        rejects: z.boolean().describe('Whether the record is left out.'),
        field: z
          .object({ label: z.string(), start: z.number(), length: z.number() })
          .nullable()
          .describe('Its place in `maskedLine`, from 1.'),
        message: z.string(),
        maskedLine: z.string(),
      }),
    )
    .describe('The first hundred.'),
  roster: z
    .object({
      format: z.string(),
      columns: z.array(z.object({ letter: z.string(), heading: z.string(), understoodAs: z.string().nullable() })),
      notices,
      preview: z.array(fieldsView),
    })
    .nullable()
    .describe('How a roster was understood.'),
  original: z
    .object({
      notices,
      preview: z.array(fieldsView),
      familyMembers: z.number(),
      withoutCoverage: z.number().describe('Members who were left out, having no health coverage in force.'),
      withoutSubscriber: z.number().describe('Family members who were left out, having no subscriber before them.'),
    })
    .optional()
    .describe("How an 834, or a file in its sender's own layout, was read."),
});
export type FileReport = z.infer<typeof fileReport>;
