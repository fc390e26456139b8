import { BLANK_RECORD, type EnrollmentRecord } from '@cler/fehb';
import { z } from 'zod';

export type TextField = Exclude<keyof EnrollmentRecord, 'amount'>;
export const TEXT_FIELDS = Object.keys(BLANK_RECORD).filter((name) => name !== 'amount') as TextField[];

export function eachTextField<Schema>(schemaOf: (name: TextField) => Schema): Record<TextField, Schema> {
  return Object.fromEntries(TEXT_FIELDS.map((name) => [name, schemaOf(name)])) as Record<TextField, Schema>;
}

export const fieldsView = z
  .object({ ...eachTextField(() => z.string()), amount: z.number().nullable().describe('In cents.') })
  .meta({ id: 'RecordFields' });
