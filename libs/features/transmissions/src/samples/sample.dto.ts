import { SIDES } from '@cler/fehb';
import { FILE_LIMITS } from '@cler/layouts';
import { z } from 'zod';
import { fileReport } from '../processing/file-report';
import { fieldsView } from '../records/record-fields.dto';

const problems = z.array(z.object({ where: z.string(), message: z.string() }));

export const storedSample = z.object({ sample: z.string().describe('Names the sample for about a day.') });

const sampleChoice = storedSample
  .extend({ transmission: z.int32().positive().describe('A file that was sent before, in place of a sample.') })
  .partial();
export type SampleChoice = z.infer<typeof sampleChoice>;

export const readingRequest = sampleChoice.extend({
  length: z.int().min(1).max(FILE_LIMITS.ownLayoutLength).optional().describe('For a file with no line breaks.'),
});

export const previewRequest = sampleChoice.extend({
  layout: z.looseObject({}).nullable().describe('The format to try.'),
});

const formatField = z.object({
  name: z.string(),
  isRequired: z.boolean().describe('In a fixed-width layout.'),
  isUsual: z.boolean(),
  formats: z.array(z.string()).describe('How it may be written. The first is the default.'),
  x12Place: z.string().nullable().describe('Where an 834 has it, unless it is moved.'),
});
export type FormatField = z.infer<typeof formatField>;

export const sampleView = z.object({
  format: z.enum(['fixed-width', 'x12-834', 'table']),
  lines: z.array(z.string()).describe('The first lines of a fixed-width file, unmasked.'),
  lastLine: z.string(),
  hasLineBreaks: z.boolean(),
  places: z
    .array(z.object({ place: z.string(), example: z.string() }))
    .describe("Where an 834's first subscribers have values."),
  columns: z
    .array(
      z.object({
        letter: z.string(),
        heading: z.string(),
        understoodAs: z.string().nullable(),
        examples: z.array(z.string()),
      }),
    )
    .describe("A roster's columns."),
  fields: z
    .object({
      detail: z.array(formatField),
      header: z.array(formatField),
      footer: z.array(formatField),
      roster: z.array(z.string()),
    })
    .describe('What a format can place.'),
});
export type SampleView = z.infer<typeof sampleView>;

export const previewView = z.object({
  formatProblems: problems.describe('Why the format cannot be used. With any, nothing was read.'),
  heading: z.object({ submitter: z.string(), quarter: z.string(), asOf: z.string().nullable() }).nullable(),
  records: z.array(fieldsView).describe('The first ones, masked.'),
  notices: problems,
  whole: fileReport
    .pick({ causes: true, problems: true })
    .extend({ records: z.number(), inError: z.number(), totalAmount: z.number().describe('In cents.') })
    .nullable()
    .describe('What its content alone shows of the whole sample. Null for a large one.'),
});
export type PreviewView = z.infer<typeof previewView>;

export const blankRosterRequest = z.object({
  side: z.enum(SIDES).optional().describe("The caller's own, unless given."),
  format: z.enum(['xlsx', 'csv']).default('xlsx'),
});
