import { quarterName } from '@cler/directory';
import { paging } from '@cler/platform';
import { z } from 'zod';

export const correctiveFileFilter = paging.extend({
  quarter: quarterName.optional(),
  carrier: z.string().toUpperCase().optional(),
});
export const correctiveFileView = z.object({
  id: z.number(),
  quarter: z.string(),
  carrierId: z.string(),
  sequence: z.number(),
  actions: z.number(),
  forms: z.number(),
  createdOn: z.string(),
  deliveredAt: z.string().nullable(),
});
export type CorrectiveFileView = z.infer<typeof correctiveFileView>;
