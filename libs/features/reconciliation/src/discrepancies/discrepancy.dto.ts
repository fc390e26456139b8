import { paging } from '@cler/platform';
import { z } from 'zod';
import { discrepancyFilter } from './discrepancy-filter';
import { STATES } from './transitions';

const SORTS = ['name', 'failCount', 'atStake', 'state', 'office', 'carrier', 'id'] as const;

export const worklistQuery = discrepancyFilter.extend({
  ...paging.shape,
  sort: z.enum(SORTS).default('name'),
  order: z.enum(['asc', 'desc']).default('asc'),
});
export type WorklistQuery = z.infer<typeof worklistQuery>;

export const worklistSearch = worklistQuery.extend({
  search: z.string().trim().max(100).optional().describe("Parts of a name in any order, or an SSN's last four digits."),
});
export type WorklistSearch = z.infer<typeof worklistSearch>;

export const discrepancySummary = z
  .object({
    id: z.number(),
    quarter: z.string(),
    state: z.enum(STATES),
    version: z.number(),
    codes: z.array(z.number()),
    name: z.string(),
    ssn: z.string().describe('The last four characters of the SSN or id that identifies the enrollee.'),
    officeId: z.string().nullable(),
    carrierId: z.string().nullable(),
    awaitedCarrierIds: z.array(z.string()).describe('The carriers that have yet to respond. A 162 asks two.'),
    agency: z.string().nullable(),
    poi: z.string().nullable(),
    payrollCode: z.string().nullable(),
    carrierCode: z.string().nullable(),
    failCount: z.number(),
    escalated: z.boolean(),
    atStake: z.number().describe('Premium a year, in cents.'),
    suggestion: z.enum(['offered', 'confirmed', 'dismissed']).nullable(),
    cause: z.string().nullable().describe("Only for those who see the office's data."),
    reason: z.number().nullable(),
    action: z.number().nullable(),
    response: z.number().nullable(),
  })
  .meta({ id: 'DiscrepancySummary' });
export type DiscrepancySummary = z.infer<typeof discrepancySummary>;

export const worklistView = z.object({
  total: z.number().describe('The discrepancies that fit. An item may hold two.'),
  more: z.boolean().describe('Whether another page follows.'),
  items: z.array(
    z.object({
      ...discrepancySummary.shape,
      counterpart: discrepancySummary.nullable().describe('Of a 160: the 163 that is suggested as the same person.'),
    }),
  ),
});
export type Worklist = z.infer<typeof worklistView>;
