import type { Caller } from '@cler/access';
import { submittersIn } from '@cler/directory';
import { REVIEW_DAYS } from '@cler/eligibility';
import type { Quarter } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';
import { CARRIER_FILES } from '@cler/transmissions';

/** The day on which the running clock of the review `d` ends, if one runs. */
export const DUE_ON = sql`CASE
  WHEN d.state = 'proof-requested' AND d.proof_received_on IS NULL
    THEN greatest(d.proof_asked_on + ${REVIEW_DAYS.proof}::integer, d.proof_extended_to)
  WHEN d.state = 'removal-decided' AND d.reconsideration_asked_on IS NULL
    THEN greatest(d.decided_on + ${REVIEW_DAYS.reconsideration}::integer, d.reconsideration_extended_to)
  WHEN d.state = 'reconsideration' THEN d.reconsideration_asked_on + ${REVIEW_DAYS.answer}::integer END`;

/** Whether the caller may see the finding or review `d`. */
export function inSightOf(caller: Caller): Sql {
  return caller.scope({ payroll: [{ officeId: sql`d.office_id`, poi: sql`d.poi` }], carrier: [sql`d.carrier_id`] });
}

/**
 * `carrier_id, not_checked, as_of` of the carriers that are expected or have sent files. Any office's enrollees may be
 * with any carrier, so an office gets them all. `not_checked` is `not-run` where members wait for a reconciliation.
 */
export function familyCarriersIn(caller: Caller, quarter: Quarter): Sql {
  const inSight = caller.side === 'carrier' ? caller.scope({ payroll: [], carrier: [sql`s.id`] }) : sql`TRUE`;
  return sql`(
    SELECT s.id AS carrier_id, c.as_of, CASE
      WHEN c.carrier_id IS NOT NULL AND c.not_checked IS DISTINCT FROM 'no-members' THEN c.not_checked
      WHEN EXISTS (SELECT FROM ${CARRIER_FILES} f WHERE f.quarter = ${quarter} AND f.carrier_id = s.id AND status = 'accepted' AND has_members)
      THEN 'not-run' ELSE 'no-members' END AS not_checked
    FROM ${submittersIn(quarter)} s LEFT JOIN family_carrier c ON c.quarter = ${quarter} AND c.carrier_id = s.id
    WHERE s.side = 'carrier' AND (s.expected OR c.carrier_id IS NOT NULL) AND ${inSight})`;
}

/** `carrier_id, office_id, members`, by the office that the carrier names. Members are not counted by POI. */
export function familyMembersIn(caller: Caller, quarter: Quarter): Sql {
  return sql`(
    SELECT carrier_id, nullif(key, '') AS office_id, value::integer AS members
    FROM family_carrier, jsonb_each_text(members_by_office)
    WHERE quarter = ${quarter} AND ${caller.scope({ payroll: [sql`key`], carrier: [sql`carrier_id`] })})`;
}

/** The members with a code, and the enrollees with a 281. `sealed_detail` holds a `FamilyDetail`. */
export function familyFindingsIn(caller: Caller, quarter: Quarter): Sql {
  return sql`(
    SELECT id, carrier_id, office_id, poi, codes, enrollment_code, sealed_detail FROM family_finding d
    WHERE quarter = ${quarter} AND ${inSightOf(caller)})`;
}

export function familyReviewsOf(caller: Caller): Sql {
  return sql`(
    SELECT id, carrier_id, office_id, poi, codes, state, found, found_in, opened_on, ${DUE_ON} AS due_on, removal_sent_on
    FROM family_review d WHERE ${inSightOf(caller)})`;
}
