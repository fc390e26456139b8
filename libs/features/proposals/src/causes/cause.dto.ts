import { CAUSE_TITLES, type Cause } from '@cler/causes';
import { day } from '@cler/directory';
import { formSchema } from '@cler/forms';
import { formKind } from '@cler/responses';
import { z } from 'zod';
import { netEntryView, problemView } from '../personnel-actions/personnel-action.dto';

export const CAUSES = Object.keys(CAUSE_TITLES) as [Cause, ...Cause[]];

export const causeView = z.object({ cause: z.enum(CAUSES), title: z.string() });
export const CAUSE_LIST = CAUSES.map((cause) => ({ cause, title: CAUSE_TITLES[cause] }));

export const freshnessView = z.object({
  quarter: z.string(),
  upToDate: z.boolean().describe('False while the causes are being worked out again.'),
});

export const proposalView = z
  .object({
    reason: z.number(),
    action: z.number(),
    otherOffice: z.string().optional().describe('The office that must act, where it is known.'),
    form: formKind.optional(),
  })
  .meta({ id: 'Proposal' });

const terminationView = z
  .object({
    effectiveDate: z
      .string()
      .optional()
      .describe('The last day of the pay period, where it is known and not in doubt.'),
    deathDate: z.string().optional(),
  })
  .describe('What a termination should say, whether or not one is proposed.');

const explanationView = causeView
  .extend({ evidence: z.string(), proposal: proposalView.nullable(), termination: terminationView.optional() })
  .meta({ id: 'Explanation' });

const nonpayView = z
  .object({
    since: z.string(),
    lastDay: z.string(),
    coveredThrough: z.string().nullable().describe("The end of that pay period, where the office's calendar is known."),
    limit: z.string(),
    earlierDays: z.number().describe('The days of earlier spells that count toward the limit.'),
    periodsMissed: z.number(),
    employeeShare: z.number().nullable().describe('Cents a pay period.'),
    missed: z.number().nullable().describe('Cents so far.'),
    text: z.string(),
  })
  .meta({ id: 'NonpayReminder' });

export const recordDiagnosisView = z.object({
  asOf: z.string(),
  explanation: explanationView.nullable(),
  history: z.array(netEntryView).describe("The enrollee's personnel actions that the caller may see, as they came."),
  nonpay: nonpayView.nullable(),
});
export type RecordDiagnosis = z.infer<typeof recordDiagnosisView>;

export const diagnosisView = recordDiagnosisView.extend({
  terminates: z.boolean().describe('Whether the proposal ends the enrollment.'),
  form: z
    .object({
      id: z.number().nullable().describe('The form that the office has begun already, which is the one to be used.'),
      content: formSchema,
      problems: z.array(problemView).describe('What it lacks.'),
      warnings: z.array(problemView).describe('What to know before it is released. None of it stops that.'),
    })
    .nullable(),
  canAccept: z.boolean(),
  obstacle: z.string().nullable().describe('Why the office cannot accept now.'),
  needsNote: z.boolean(),
  stamp: z.string().describe('Send it with the acceptance, to accept only what you saw.'),
});
export type Diagnosis = z.infer<typeof diagnosisView>;

const cents = z.coerce.number().int().min(0).max(1e10);

export const payoffQuery = z.object({
  billDate: day,
  deduction: cents.optional().describe('Cents a pay period. One extra employee share, unless given.'),
  debt: cents.optional().describe("Cents. The employee's share missed so far, unless given."),
});
export type PayoffQuery = z.infer<typeof payoffQuery>;

export const payoffView = z.object({
  debt: z.number(),
  deduction: z.number(),
  periods: z.number(),
  days: z.number(),
  paidOffOn: z.string(),
  text: z.string(),
});
export type Payoff = z.infer<typeof payoffView>;
