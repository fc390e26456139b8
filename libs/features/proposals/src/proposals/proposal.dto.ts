import { paging } from '@cler/platform';
import { discrepancyFilter, discrepancySummary } from '@cler/reconciliation';
import { bulkOutcomeView, MAX_IDS, movedView, resolution } from '@cler/responses';
import { z } from 'zod';
import { problemView } from '../personnel-actions/personnel-action.dto';
import { CAUSES, causeView, freshnessView, proposalView } from '../causes/cause.dto';

export const acceptance = resolution.pick({ note: true, otherOffice: true }).extend({
  stamp: z
    .string()
    .max(100)
    .optional()
    .describe('From the diagnosis that you saw. If it has changed, the answer is 409.'),
});
export type Acceptance = z.infer<typeof acceptance>;

export const acceptedView = movedView.extend({
  answered: z.boolean().describe('False where the form is not complete, and was left as a draft.'),
  formId: z.number().nullable(),
  problems: z.array(problemView).describe('What the draft lacks.'),
});
export type Accepted = z.infer<typeof acceptedView>;

export const groupFilter = discrepancyFilter.omit({ quarter: true, cause: true, state: true });
export type GroupFilter = z.infer<typeof groupFilter>;

const size = { count: z.number(), atStake: z.number().describe('Premium a year, in cents.') };
const answerCounts = z.array(z.object({ reason: z.number(), action: z.number(), count: z.number() }));

export const groupsView = freshnessView.extend({
  groups: z
    .array(
      causeView.extend({
        ...size,
        proposals: answerCounts.describe('The commonest first.'),
        terminations: z.number().describe('Proposals that must be accepted one by one.'),
        acceptable: z.number().describe('The other proposals.'),
      }),
    )
    .describe('The discrepancies that wait for an office, by cause, the largest group first.'),
  unexplained: z.object(size),
});
export type Groups = z.infer<typeof groupsView>;

export const previewRequest = groupFilter.extend({ cause: z.enum(CAUSES) }).strict();
export type PreviewRequest = z.infer<typeof previewRequest>;

export const previewView = causeView.extend({
  id: z.number(),
  quarter: z.string(),
  total: z.number(),
  included: z.number().describe('Those that will be answered.'),
  forms: z.number().describe('The complete forms that will be released.'),
  answers: answerCounts,
  leftOut: z.array(z.object({ why: z.string(), count: z.number() })),
});
export type Preview = z.infer<typeof previewView>;

const shown = z.object({
  evidence: z.string(),
  proposal: proposalView.nullable(),
  formProblems: z.array(problemView).describe("What the proposal's form lacks."),
  formWarnings: z.array(problemView).describe('What to know before that form is released. None of it stops that.'),
});
export type Shown = z.infer<typeof shown>;

export const previewItemsQuery = paging.extend({
  included: z.stringbool().optional().describe('Only those that will be answered, or only those that are left out.'),
});
export type PreviewItemsQuery = z.infer<typeof previewItemsQuery>;

export const previewItemView = shown
  .extend({ discrepancy: discrepancySummary, leftOut: z.string().nullable().describe('Why it will not be answered.') })
  .meta({ id: 'PreviewItem' });
export type PreviewItemView = z.infer<typeof previewItemView>;

export const groupAcceptance = z.object({
  except: z.array(z.number().int()).max(MAX_IDS).default([]).describe('Discrepancies to leave unanswered.'),
});

export const groupOutcomeView = bulkOutcomeView.extend({ formsReleased: z.number() });
export type GroupOutcome = z.infer<typeof groupOutcomeView>;
