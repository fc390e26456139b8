import { isDay } from '@cler/fehb';
import { pageOf, paging } from '@cler/platform';
import { z } from 'zod';

const text = z.string().trim().max(300).optional();
const day = z
  .string()
  .refine((value) => isDay(value) && value < '9999', 'Give a day as YYYY-MM-DD.')
  .optional();

export const auditFilter = paging.extend({
  actor: text.describe('Part of a name. An email address finds the person and their tokens.'),
  action: text.describe('An action such as `account.edit`, or a family such as `account`.'),
  subject: text.describe('Exactly as the log gives it, such as `account 7`.'),
  from: day.describe('The first day.'),
  to: day.describe('The last day.'),
});

export const entryView = z.object({
  position: z.number(),
  at: z.string(),
  actor: z.string(),
  role: z.string(),
  org: z.string().nullable(),
  action: z.string(),
  subject: z.string(),
  detail: z.string().describe('JSON.'),
});
export const auditPage = pageOf(entryView).extend({ more: z.boolean().describe('The count stopped at `total`.') });
