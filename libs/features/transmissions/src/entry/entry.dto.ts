import { quarterName } from '@cler/directory';
import { DETAIL_LAYOUTS, fieldOf } from '@cler/layouts';
import { z } from 'zod';
import { eachTextField, fieldsView, type TextField } from '../records/record-fields.dto';
import { STATUSES } from '../transmission.entity';

const AMOUNTS = { least: -999_999, most: 9_999_999 };

/** A field as it would be read back from a file. SSNs and dates may be typed with dashes. */
function typedField(name: TextField): z.ZodDefault<z.ZodString> {
  const { kind, length } = fieldOf(DETAIL_LAYOUTS.payroll, name);
  const asFiled = (typed: string): string => {
    const text = typed
      .replace(/\p{Cc}/gu, ' ')
      .normalize()
      .trim();
    if (kind === 'text') return text;
    const code = (kind === 'ssn' || kind === 'date' ? text.replace(/[\s-]/g, '') : text).toUpperCase();
    return kind !== 'code' && /^0+$/.test(code) ? '' : code;
  };
  return z.string().overwrite(asFiled).max(length, `Use at most ${length} characters.`).default('');
}

export const typedRecord = z
  .object({
    ...eachTextField(typedField),
    amount: z
      .number()
      .int()
      .min(AMOUNTS.least)
      .max(AMOUNTS.most, 'The most is $99,999.99.')
      .nullable()
      .default(null)
      .describe('In cents.'),
  })
  .omit({ payrollOffice: true });
export type TypedRecord = z.infer<typeof typedRecord>;

export const newBatch = z.object({
  quarter: quarterName.optional(),
  copyLastQuarter: z.boolean().default(false).describe('Begin with the records that were entered online last quarter.'),
});

export const batchView = z.object({
  id: z.number(),
  officeId: z.string(),
  quarter: z.string(),
  records: z.number(),
  isDraft: z.boolean(),
  officeHasFile: z
    .boolean()
    .describe('Whether the office has an accepted file for the quarter. A batch does not count as one.'),
  createdBy: z.string(),
  createdAt: z.string(),
  transmissionId: z.number().nullable(),
  transmissionStatus: z.enum(STATUSES).nullable(),
});
export type BatchView = z.infer<typeof batchView>;

export const faultView = z
  .object({ code: z.number(), field: z.string().nullable(), message: z.string(), rejects: z.boolean() })
  .meta({ id: 'Fault' });

export const entryView = z.object({
  id: z.number(),
  fields: fieldsView.describe('SSNs and ids are masked. A masked value that is saved back keeps the real one.'),
  faults: z.array(faultView),
});
export type EntryView = z.infer<typeof entryView>;
