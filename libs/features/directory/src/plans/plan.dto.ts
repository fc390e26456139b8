import { paging } from '@cler/platform';
import { z } from 'zod';
import { FIRST_PLAN_YEAR } from './plan-owners.service';

export const planYear = z.coerce.number().int().min(FIRST_PLAN_YEAR).max(9999);
export const planFilter = paging.extend({
  year: planYear,
  carrier: z.string().toUpperCase().optional(),
  search: z.string().trim().max(100).optional().describe('Part of a name or code.'),
});
export const planView = z.object({
  code: z.string(),
  name: z.string(),
  option: z.string(),
  enrollmentType: z.string(),
  annualPremium: z.number().describe('In cents.'),
  carrierId: z.string().nullable(),
  carrierName: z.string().nullable(),
});
export const planYearView = z.object({ year: z.number(), codes: z.number() });
