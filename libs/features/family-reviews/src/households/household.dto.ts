import { z } from 'zod';
import { REVIEW_STATES } from '../reviews/review-transitions';

export const memberView = z.object({
  name: z.string(),
  relationship: z.string(),
  ssn: z.string().describe('Its last four digits, unless it is revealed. Blank where none is usable.'),
  birthDate: z.string().nullable(),
  disabled: z.boolean().describe('Incapable of self-support.'),
  coverageEnd: z.string().nullable(),
});
export type MemberView = z.infer<typeof memberView>;

export const householdView = z
  .object({
    quarter: z.string(),
    carrierId: z.string(),
    status: z
      .enum(['checked', 'not-checked', 'no-members'])
      .describe(
        "`not-checked`: the carrier's files are newer than the latest check. `no-members`: it has sent none at all.",
      ),
    codes: z.array(z.number()).describe("The enrollee's own."),
    members: z.array(
      memberView.extend({
        codes: z.array(z.number()),
        review: z.object({ id: z.number(), state: z.enum(REVIEW_STATES) }).nullable(),
      }),
    ),
  })
  .meta({ id: 'Household' });
export type HouseholdView = z.infer<typeof householdView>;
