import type { Caller } from '@cler/access';
import { allOf, sql, type Sql } from '@cler/platform';
import { z } from 'zod';

export const NO_CODE = 'NONE';

/** Of the finding or discrepancy `d`, for `Caller.scope`. */
export const PERSONNEL_OFFICE = { officeId: sql`d.office_id`, poi: sql`d.poi` };

const answerCode = z.coerce
  .string()
  .trim()
  .toUpperCase()
  .regex(/^(\d{3}|NONE)$/, 'Give a code of three digits, or NONE.');

/** Text in a query, and a boolean in JSON. */
export const flag = z.preprocess(
  (given) => (given === 'true' || given === 'false' ? given === 'true' : given),
  z.boolean(),
);

const WITH_PROPOSAL = {
  made: sql`d.proposed_action IS NOT NULL`,
  accepted: sql`(d.reason, d.action) = (d.proposed_reason, d.proposed_action)`,
  declined: sql`d.proposed_action IS NOT NULL AND (d.reason, d.action) <> (d.proposed_reason, d.proposed_action)`,
  unanswered: sql`d.proposed_action IS NOT NULL AND d.action IS NULL`,
};
export const PROPOSAL_STATUSES = ['made', 'accepted', 'declined', 'unanswered', 'no-cause'] as const;

/** Picks discrepancies by how they were answered. */
export const answerFilter = z
  .object({
    reason: answerCode.describe('The latest one, or NONE. Likewise the action and the response.'),
    action: answerCode,
    response: answerCode,
    asked: flag.describe('Whether the carrier has responded to them or must respond.'),
    awaits: z.string().trim().toUpperCase().max(8).describe('A carrier that has yet to respond.'),
    proposal: z.enum(PROPOSAL_STATUSES),
  })
  .partial();
type AnswerFilter = z.infer<typeof answerFilter>;

const FILTER_NAMES = answerFilter.keyof().options;

/** A cause comes from an office's personnel actions, so only those who see the office may know it. */
export function seesCause(caller: Caller): Sql {
  return caller.scope({ payroll: [PERSONNEL_OFFICE], carrier: [] });
}

export function proposalIs(caller: Caller, status: (typeof PROPOSAL_STATUSES)[number]): Sql {
  return status === 'no-cause'
    ? sql`(d.cause IS NULL OR ${seesCause(caller)} IS NOT TRUE)`
    : allOf(WITH_PROPOSAL[status], seesCause(caller));
}

export function picksByAnswer(filter: AnswerFilter): boolean {
  return FILTER_NAMES.some((name) => filter[name] !== undefined);
}

export function fitsAnswer(caller: Caller, { reason, action, response, asked, awaits, proposal }: AnswerFilter): Sql {
  const is = (column: Sql, code: string): Sql =>
    code === NO_CODE ? sql`${column} IS NULL` : sql`${column} = ${Number(code)}`;
  return allOf(
    reason && is(sql`d.reason`, reason),
    action && is(sql`d.action`, action),
    response && is(sql`d.response`, response),
    asked !== undefined && sql`(d.response IS NOT NULL OR d.state = 'awaiting-carrier') = ${asked}`,
    awaits && sql`d.state = 'awaiting-carrier' AND ${awaits} = ANY(d.awaited_carrier_ids)`,
    proposal && proposalIs(caller, proposal),
  );
}
