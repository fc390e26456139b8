import { sql } from '@cler/platform';

/** Takes the answers off a discrepancy that is open again. Its history keeps them. */
export const NO_ANSWER = sql`
  reason = NULL, action = NULL, referred_to = NULL, sealed_office_note = NULL, action_sent = FALSE,
  response = NULL, sealed_carrier_note = NULL`;

/** Makes the 160 `d` hold its counterpart, the 163 `p`, too. Only the difference of their premiums stays at stake. */
export const JOINING = sql`
  suggestion = 'confirmed', joined_finding_id = p.finding_id, payroll_transmission_id = p.payroll_transmission_id,
  other_carrier_id = nullif(p.carrier_id, d.carrier_id), agency = p.agency, poi = p.poi,
  codes = array(SELECT DISTINCT unnest(d.codes || p.codes) ORDER BY 1),
  unpaid = greatest(d.unpaid - p.uncovered, 0), uncovered = greatest(p.uncovered - d.unpaid, 0),
  at_stake = abs(d.unpaid - p.uncovered)`;
