import { day, quarterName } from '@cler/directory';
import { SIDES } from '@cler/fehb';
import { paging } from '@cler/platform';
import { z } from 'zod';
import { fileReport } from './processing/file-report';
import { CHANNELS, CONTENTS, KINDS, STATUSES } from './transmission.entity';

const org = z.string().trim().toUpperCase().max(8);

/** What counts where the file itself does not say, as a roster does not. */
export const givenHeading = z
  .object({
    from: org.describe('For a file that does not name its sender, when an administrator sends it: whose it is.'),
    quarter: quarterName.describe('For a file that does not say: its quarter. The current one, unless given.'),
    processingCode: z
      .enum(['I', 'A', 'R'])
      .describe('For a file that does not say: initial (the default), additional or replacement.'),
    asOf: day.describe("For a file that does not say: its as-of date. The quarter's first day, unless given."),
    periodEnd: day.describe('For a pay-period file: the last day of its period. A standard header says that itself.'),
  })
  .partial();
export type GivenHeading = z.infer<typeof givenHeading>;

export const transmissionFilter = paging.extend({
  quarter: quarterName.optional(),
  submitter: org.optional(),
  side: z.enum(SIDES).optional(),
  content: z.enum(CONTENTS).optional(),
  status: z.enum(STATUSES).optional(),
  from: day.optional().describe('Received on or after this day.'),
  to: day.optional().describe('Received on or before this day.'),
});

const validated = z.object({
  name: z.string(),
  kind: z.enum(KINDS).nullable().describe('Null for a file that release 0.1.0 received.'),
  content: z.enum(CONTENTS),
  status: z.enum(STATUSES),
  codes: z.array(z.number()),
  records: z.number(),
  inError: z.number(),
  leftOut: z.number().describe('The records in error that take no part in the reconciliation.'),
  warnings: z.number(),
  totalAmount: z.number().describe('In cents.'),
  submitterId: z.string().nullable(),
  side: z.enum(SIDES).nullable(),
  quarter: z.string(),
  processingCode: z.string().nullable(),
  asOf: z.string().nullable(),
  bytes: z.number(),
  detected: z.string().describe('How the file was saved.'),
});

export const transmissionSummary = z
  .object({
    id: z.number(),
    ...validated.shape,
    submitterName: z.string().nullable(),
    channel: z.enum(CHANNELS),
    sentBy: z.string(),
    progress: z.number().describe('From 0 to 1.'),
    receivedAt: z.string(),
    judgedAt: z.string().nullable(),
    interchanges: z.number().describe('How many X12 interchanges it holds. With any, it has a 999.'),
    supersededBy: z.number().nullable(),
  })
  .meta({ id: 'TransmissionSummary' });
export type TransmissionSummary = z.infer<typeof transmissionSummary>;

export const transmissionView = z.object({ ...transmissionSummary.shape, ...fileReport.shape });
export type TransmissionView = z.infer<typeof transmissionView>;

export const checkView = validated.extend(fileReport.shape);
export type CheckView = z.infer<typeof checkView>;

export const acknowledgmentView = z.object({ id: z.number(), status: z.enum(STATUSES) });
