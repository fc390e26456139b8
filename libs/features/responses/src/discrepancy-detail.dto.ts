import { contactView } from '@cler/directory';
import { discrepancySummary, MOVES, recordView, STATES } from '@cler/reconciliation';
import { z } from 'zod';
import { barView } from './answers/answer.dto';

const party = z.object({ id: z.string(), name: z.string(), contacts: z.array(contactView) }).meta({ id: 'Party' });
const deadline = z.object({ title: z.string(), day: z.string() });

export const discrepancyDetailView = z.object({
  ...discrepancySummary.shape,
  found: z.boolean().describe("Whether the quarter's latest run finds it."),
  office: party.nullable(),
  carrier: party.nullable(),
  rule: z.string().nullable().describe('The rule that paired its records.'),
  payrollRecord: recordView.nullable(),
  carrierRecord: recordView.nullable(),
  differences: z.array(z.string()).describe('The names of the fields that differ.'),
  unpaid: z.number().describe('Cents a year: covered but not paid for.'),
  uncovered: z.number().describe('Cents a year: paid for but not covered.'),
  referredTo: z.string().nullable(),
  officeNote: z.string().nullable(),
  carrierNote: z.string().nullable(),
  hasReleasedForm: z.boolean(),
  terminationDoubt: z.string().nullable().describe('Why this 160 cannot end in a termination now.'),
  bar: barView
    .nullable()
    .describe('Why coverage may not end now. It is given on a 160, and where a form or answer would end it.'),
  reinstatementDue: z
    .boolean()
    .describe('An ending was withdrawn after it was sent, and no reinstatement has gone out.'),
  actions: z
    .array(
      z.object({
        carrierId: z.string(),
        formId: z.number().nullable(),
        endsCoverage: z.boolean(),
        despitePayment: z.boolean(),
        sent: z.boolean(),
        confirmed: z.boolean(),
      }),
    )
    .describe('What the answer in force asks of each carrier.'),
  suggested: z.object({ record: recordView, evidence: z.array(z.string()) }).nullable(),
  lastQuarter: z
    .object({
      id: z.number().nullable().describe('Null, like the answers, where the caller may not see it.'),
      quarter: z.string(),
      officeId: z.string().nullable(),
      state: z.enum(STATES),
      codes: z.array(z.number()),
      reason: z.number().nullable(),
      action: z.number().nullable(),
      response: z.number().nullable(),
      officeNote: z.string().nullable(),
    })
    .nullable(),
  clocks: z.array(deadline).describe('The deadlines of 5 CFR 890.308 that are running.'),
  nextDeadline: deadline.nullable(),
  history: z.array(
    z.object({
      at: z.string(),
      actor: z.string(),
      org: z.string().nullable(),
      move: z.enum(MOVES),
      title: z.string(),
      fromState: z.enum(STATES),
      toState: z.enum(STATES),
      codes: z.array(z.number()),
      note: z.string().nullable(),
    }),
  ),
  moves: z.array(z.enum(MOVES)).describe('What the caller can do now.'),
});
export type DiscrepancyDetail = z.infer<typeof discrepancyDetailView>;
