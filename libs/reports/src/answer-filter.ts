import type { Caller } from '@cler/access';
import { allOf, sql, type Sql } from '@cler/platform';
import { fitting, type DiscrepancyFilter } from '@cler/reconciliation';
import { z } from 'zod';

export const NO_CODE = 'NONE';

const answerCode = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^(\d{3}|NONE)$/, 'Give a code of three digits, or NONE.');

/** Where a discrepancy stands with its proposal. */
export const PROPOSAL = {
  'no-cause': sql`d.cause IS NULL`,
  made: sql`d.proposed_action IS NOT NULL`,
  accepted: sql`(d.reason, d.action) = (d.proposed_reason, d.proposed_action)`,
  declined: sql`d.proposed_action IS NOT NULL AND (d.reason, d.action) <> (d.proposed_reason, d.proposed_action)`,
  unanswered: sql`d.proposed_action IS NOT NULL AND d.action IS NULL`,
};
export type ProposalStanding = keyof typeof PROPOSAL;

/** Picks discrepancies by how they were answered. */
export const answerFilter = z
  .object({
    reason: answerCode,
    action: answerCode,
    response: answerCode,
    asked: z.stringbool().describe('`true` keeps those that the carrier has responded to, or must respond to.'),
    proposal: z.enum(Object.keys(PROPOSAL) as ProposalStanding[]),
  })
  .partial();

export type Selection = DiscrepancyFilter & z.infer<typeof answerFilter> & { quarter: string };

/** A cause comes from an office's personnel actions, so only those who see the office may know it. */
export function seesCause(caller: Caller): Sql {
  return caller.scope({ payroll: [sql`d.office_id`], carrier: [] });
}

/** The discrepancies, as `d`, that fit both filters and that the caller may see. */
export function selected(caller: Caller, filter: Selection): Sql {
  const { reason, action, response, asked, proposal, cause } = filter;
  const is = (column: Sql, code?: string): Sql | undefined =>
    code ? (code === NO_CODE ? sql`${column} IS NULL` : sql`${column} = ${Number(code)}`) : undefined;
  return allOf(
    fitting(caller, filter),
    is(sql`d.reason`, reason),
    is(sql`d.action`, action),
    is(sql`d.response`, response),
    asked && sql`d.response IS NOT NULL OR d.state = 'awaiting-carrier'`,
    cause && seesCause(caller),
    proposal && proposalIs(caller, proposal),
  );
}

export function proposalIs(caller: Caller, standing: ProposalStanding): Sql {
  return standing === 'no-cause'
    ? sql`(${PROPOSAL[standing]} OR ${seesCause(caller)} IS NOT TRUE)`
    : allOf(PROPOSAL[standing], seesCause(caller));
}
