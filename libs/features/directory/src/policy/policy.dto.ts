import { z } from 'zod';
import { threshold } from '../submitters/submitter.dto';

export const policyView = z.object({
  payrollThreshold: threshold.describe('For offices with no threshold of their own.'),
  carrierThreshold: threshold.describe('For carriers with no threshold of their own.'),
  escalationFailCount: z
    .number()
    .int()
    .min(1)
    .max(100)
    .describe('From this fail count on, a discrepancy is flagged and OPM is told.'),
});
export type PolicyView = z.infer<typeof policyView>;
