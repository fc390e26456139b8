import type { Day } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';
import type { Authority, ReviewEffect } from './review-transitions';

/** What a move is made with. Its effects say which of these it needs. */
export interface ReviewValues {
  note?: string | null;
  day?: Day;
  isFraud?: boolean;
  by?: Authority;
}

/** The day on which the removal of the review `d` takes effect if it is sent today. Only fraud reaches back. */
export function effectiveIfSentOn(today: Day): Sql {
  return sql`CASE WHEN d.is_fraud THEN d.effective_on ELSE greatest(d.effective_on, ${today}::date) END`;
}

/** Assignments to the review `d`. */
export const REVIEW_EFFECTS: Record<ReviewEffect, (values: ReviewValues & { today: Day }) => Sql> = {
  'start-proof-clock': ({ day, by }) => sql`proof_asked_on = ${day}, proof_asked_by = ${by}`,
  'extend-proof-clock': ({ day }) => sql`proof_extended_to = ${day}, proof_received_on = NULL`,
  'record-proof': ({ day }) => sql`proof_received_on = ${day}`,
  'erase-proof': () =>
    sql`proof_asked_on = NULL, proof_asked_by = NULL, proof_extended_to = NULL, proof_received_on = NULL`,
  'record-verification': ({ today, by }) => sql`decided_on = ${today}, decided_by = ${by}`,
  'record-removal': ({ today, by, day, isFraud = false }) =>
    sql`decided_on = ${today}, decided_by = ${by}, effective_on = ${day}, is_fraud = ${isFraud}`,
  'erase-decision': () => sql`decided_on = NULL, decided_by = NULL`,
  'erase-removal': () => sql`
    effective_on = NULL, is_fraud = FALSE, reconsideration_extended_to = NULL, reconsideration_asked_on = NULL,
    upheld_on = NULL, removal_sent_on = NULL`,
  'extend-reconsideration-clock': ({ day }) => sql`reconsideration_extended_to = ${day}`,
  'start-answer-clock': ({ day }) => sql`reconsideration_asked_on = ${day}`,
  'record-upholding': ({ today }) => sql`upheld_on = ${today}`,
  'mark-sent': ({ today }) => sql`removal_sent_on = ${today}, effective_on = ${effectiveIfSentOn(today)}`,
  'owe-reinstatement': () =>
    sql`reinstate_from = CASE WHEN removal_sent_on IS NULL THEN reinstate_from ELSE effective_on END`,
  'owe-no-reinstatement': () => sql`reinstate_from = NULL`,
  'restart-age': ({ today }) => sql`opened_on = ${today}`,
};
