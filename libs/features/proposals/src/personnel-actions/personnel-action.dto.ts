import { FATES } from '@cler/causes';
import { z } from 'zod';

export const MOST_WARNINGS = 1_000;

export const problemView = z.object({ where: z.string(), message: z.string() });

const uploadReport = z.object({
  warnings: z.array(z.object({ row: z.number(), message: z.string() })).describe('The first 1,000, by row.'),
  notices: z.array(problemView).describe('What was repaired or passed over in reading the file.'),
});
export type UploadReport = z.infer<typeof uploadReport>;

export const uploadSummary = z
  .object({
    id: z.number(),
    quarter: z.string().describe('The quarter in which it came.'),
    officeId: z.string().nullable().describe('Null where an administrator sent it for several offices.'),
    name: z.string(),
    sentBy: z.string(),
    receivedAt: z.string(),
    rows: z.number(),
    added: z.number().describe('The rows that no earlier upload had, or that count anew.'),
    warningCount: z.number(),
  })
  .meta({ id: 'ActionUploadSummary' });
export type UploadSummary = z.infer<typeof uploadSummary>;

export const uploadView = z.object({
  ...uploadSummary.shape,
  ...uploadReport.shape,
  id: z.number().nullable().describe('Null where the file added nothing, and so was not kept.'),
});
export type UploadView = z.infer<typeof uploadView>;

const actionFields = z
  .object({
    noa: z.string(),
    effectiveDate: z.string(),
    correctedNoa: z.string(),
    correctedDate: z.string().nullable(),
    nteDate: z.string().nullable(),
    remarks: z.array(z.string()),
    retirementCode: z.string(),
    agency: z.string(),
    poi: z.string(),
    gainingOffice: z.string(),
    enrollmentCode: z.string().optional(),
    authority: z.string().optional(),
    specialEmployeeCode: z.string().optional(),
    rejectMessage: z.string().optional().describe('Why payroll could not process it.'),
  })
  .meta({ id: 'ActionFields' });

export const netEntryView = z
  .object({
    id: z.number(),
    uploadId: z.number(),
    row: z.number(),
    officeId: z.string(),
    title: z.string().describe('Such as "retirement (302)".'),
    sent: actionFields,
    net: actionFields.nullable().describe('With its corrections folded in. Null where it does not count.'),
    fate: z.enum(FATES),
    note: z.string().describe('The fate in words.'),
    keep: z.boolean(),
    afterAsOf: z.boolean().describe('Whether it takes effect after the as-of date, and so explains nothing yet.'),
  })
  .meta({ id: 'NetEntry' });
export type NetEntryView = z.infer<typeof netEntryView>;

export const keepMark = z.object({ keep: z.boolean() });
