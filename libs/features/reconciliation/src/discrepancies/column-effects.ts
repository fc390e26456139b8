import type { Day } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';
import type { Discrepancy } from './discrepancy.entity';
import type { ColumnEffect } from './transitions';

/** What a move is made with. Its effects say which of these it needs. */
export interface MoveValues {
  note?: string | null;
  /** By id, where each discrepancy has a note of its own. */
  notes?: ReadonlyMap<number, string>;
  reason?: number;
  action?: number;
  referredTo?: string | null;
  response?: number;
  day?: Day;
  officeId?: string;
  verdict?: Discrepancy['suggestion'];
  /** The 163 that is joined to a 160. */
  counterpartId?: number;
  findingId?: number;
  nameOrder?: number;
}

interface Occasion extends MoveValues {
  org: string | null;
  now: Date;
  sealedNote: Sql;
}

/** The columns that a discrepancy copies from its latest finding. */
export const FINDING_COLUMNS = sql`
  other_office_id, other_carrier_id, payroll_transmission_id, carrier_transmission_id, codes, agency, poi,
  unpaid, uncovered, on_rejected_payroll, counterpart_token`;

/** Makes the 160 `d` hold its counterpart, the 163 `p`, too. Only the difference of their premiums stays at stake. */
export function joining(counterpart: Sql): Sql {
  return sql`
    (suggestion, joined_finding_id, payroll_transmission_id, other_carrier_id, agency, poi, codes, unpaid, uncovered, at_stake) = (
      SELECT 'confirmed', p.finding_id, p.payroll_transmission_id, nullif(p.carrier_id, d.carrier_id), p.agency, p.poi,
        array(SELECT DISTINCT unnest(d.codes || p.codes) ORDER BY 1),
        greatest(d.unpaid - p.uncovered, 0), greatest(p.uncovered - d.unpaid, 0), abs(d.unpaid - p.uncovered)
      ${counterpart})`;
}

/** Assignments to the discrepancy `d`. */
export const COLUMN_EFFECTS: Record<ColumnEffect, (occasion: Occasion) => Sql> = {
  'record-answer': ({ reason, action, referredTo = null, sealedNote, now }) => sql`
    reason = ${reason}, action = ${action}, referred_to = ${referredTo}, sealed_office_note = ${sealedNote},
    response = NULL, sealed_carrier_note = NULL, answered_at = coalesce(answered_at, ${now})`,
  'erase-answer': () => sql`
    reason = NULL, action = NULL, referred_to = NULL, sealed_office_note = NULL, response = NULL, sealed_carrier_note = NULL`,
  'await-carriers': () => sql`
    awaited_carrier_ids = array_remove(ARRAY[carrier_id, CASE WHEN 162 = ANY(codes) THEN other_carrier_id END], NULL)`,
  'await-other-carrier': ({ org }) => sql`awaited_carrier_ids = array_remove(awaited_carrier_ids, ${org})`,
  'await-no-carrier': () => sql`awaited_carrier_ids = '{}'`,
  'record-response': ({ response, sealedNote, now }) => sql`
    response = ${response}, sealed_carrier_note = ${sealedNote}, confirmed_at = coalesce(confirmed_at, ${now})`,
  'owe-reinstatement': () => sql`reinstatement_due = TRUE`,
  'owe-no-reinstatement': () => sql`reinstatement_due = FALSE`,
  'start-documents-clock': ({ day }) => sql`documents_asked_on = ${day}`,
  'start-notice-clock': ({ day }) => sql`notice_sent_on = ${day}`,
  'stop-clocks': () => sql`documents_asked_on = NULL, notice_sent_on = NULL`,
  'set-office': ({ officeId }) => sql`office_id = ${officeId}`,
  'set-verdict': ({ verdict }) => sql`suggestion = ${verdict}`,
  'take-counterpart': ({ counterpartId }) => joining(sql`FROM discrepancy p WHERE p.id = ${counterpartId}`),
  'take-finding': ({ findingId, nameOrder }) => sql`
    found = TRUE, name_order = ${nameOrder}, joined_finding_id = NULL, (finding_id, at_stake, suggestion, ${FINDING_COLUMNS}) = (
      SELECT id, unpaid + uncovered, CASE WHEN counterpart_token IS NOT NULL THEN 'offered' END, ${FINDING_COLUMNS}
      FROM finding WHERE id = ${findingId})`,
  'put-aside': () => sql`found = FALSE, state_before_clearing = state`,
  'open-if-found-again': () => sql`state_before_clearing = 'open'`,
  'mark-escalated': () => sql`opm_told = TRUE`,
};
