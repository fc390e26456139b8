import { contactView, day } from '@cler/directory';
import { paging } from '@cler/platform';
import { note, seenVersion } from '@cler/responses';
import { z } from 'zod';
import { householdView, memberView } from '../households/household.dto';
import { AUTHORITIES, REVIEW_MOVES, REVIEW_STATES } from './review-transitions';

const org = z.string().trim().toUpperCase().max(8);

export const reviewFilter = paging.extend({
  state: z
    .enum([...REVIEW_STATES, 'unsettled'])
    .optional()
    .describe('`unsettled` is any state but `verified` and `closed`.'),
  code: z.coerce.number().int().min(100).max(299).optional(),
  office: org.optional().describe('`NONE` for the reviews with no known office.'),
  carrier: org.optional(),
});
export type ReviewFilter = z.infer<typeof reviewFilter>;

export const reviewSummary = z.object({
  id: z.number(),
  state: z.enum(REVIEW_STATES),
  version: z.number(),
  codes: z.array(z.number()),
  carrierId: z.string(),
  officeId: z.string().nullable(),
  poi: z.string().nullable(),
  member: memberView,
  enrolleeName: z.string().describe("Blank where the carrier's file has no such enrollee."),
  found: z.boolean().describe("Whether the carrier's latest check finds an error."),
  foundIn: z.string().describe('The quarter of the latest check that found one.'),
  openedOn: z.string(),
  dueOn: z.string().nullable().describe('When the running clock ends.'),
  proofReceivedOn: z.string().nullable(),
  removalSentOn: z.string().nullable(),
});
export type ReviewSummary = z.infer<typeof reviewSummary>;

export const reviewCounts = z.object({
  byState: z.record(z.enum(REVIEW_STATES), z.number()),
  notChecked: z
    .array(z.object({ carrierId: z.string(), why: z.enum(['no-members', 'no-enrollment-file', 'not-run']) }))
    .describe('The carriers whose members have not been checked in the quarter.'),
});
export type ReviewCounts = z.infer<typeof reviewCounts>;

const party = z.object({ id: z.string(), name: z.string(), contacts: z.array(contactView) });

export const reviewView = reviewSummary.extend({
  enrolleeId: z
    .string()
    .describe('The SSN or id by which the carrier knows the enrollee. It is masked unless revealed.'),
  enrollmentCode: z.string(),
  enrollmentType: z.string().nullable(),
  household: householdView,
  parties: z.array(party).describe('Its office, if one is known, and its carrier.'),
  others: z
    .array(z.object({ carrier: party, office: party.nullable() }))
    .describe('Who holds each other enrollment behind a 185.'),
  deadlines: z.array(z.object({ title: z.string(), day: z.string() })),
  decidedBy: z.enum(AUTHORITIES).nullable(),
  effectiveOn: z.string().nullable().describe("The last day of the member's coverage, if a removal is decided."),
  isFraud: z.boolean(),
  upheldOn: z.string().nullable(),
  hold: z.string().nullable().describe('Why a decided removal is not sent yet.'),
  reinstateFrom: z.string().nullable().describe('Set while a reinstatement waits for the next corrective-action file.'),
  moves: z.array(z.enum(REVIEW_MOVES)).describe('What the caller can do now.'),
  removalBar: z.string().nullable().describe('Why the caller cannot decide on a removal, once proof is requested.'),
  history: z.array(z.object({ title: z.string(), actor: z.string(), at: z.string(), note: z.string().nullable() })),
});
export type ReviewView = z.infer<typeof reviewView>;

const NEED_A_DAY = ['extend-proof', 'decide-removal', 'extend-reconsideration'] as const;
const NEED_A_NOTE = ['verify', 'reopen', 'decide-removal', 'withdraw-removal', 'uphold', 'reverse', 'note'] as const;
const isAmong = (moves: readonly string[], move: string): boolean => moves.includes(move);

export const reviewDecision = seenVersion
  .extend({
    move: z.enum([
      ...new Set(['request-proof', 'receive-proof', 'request-reconsideration', ...NEED_A_DAY, ...NEED_A_NOTE] as const),
    ]),
    day: day
      .optional()
      .describe(
        "For a request or an answer, its date: today, unless given. For an extension, the new last day. For a removal, the last day of the member's coverage.",
      ),
    isFraud: z
      .boolean()
      .optional()
      .describe('For a removal: it is for fraud or intentional misrepresentation, and may reach back.'),
    note: note.optional().describe('A decision needs its reason. The office, the carrier and OPM read it.'),
  })
  .refine((given) => given.day !== undefined || !isAmong(NEED_A_DAY, given.move), {
    path: ['day'],
    error: 'Give the day.',
  })
  .refine((given) => Boolean(given.note) || !isAmong(NEED_A_NOTE, given.move), {
    path: ['note'],
    error: 'Write this in a few words.',
  });
export type ReviewDecision = z.infer<typeof reviewDecision>;

export const movedReview = reviewSummary.pick({ id: true, state: true, version: true, dueOn: true });
