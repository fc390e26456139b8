import { NOT_CHECKED_REASONS, type NotChecked } from '@cler/eligibility';
import { familyCarriersIn } from '@cler/family-reviews';
import { allOf, sql, type Sql } from '@cler/platform';
import type { Sources } from '../definition';
import { isUnderWay } from './submitters';

export const FAMILY_PARAMETERS = ['quarter', 'office', 'carrier'] as const;

const REASONS = { ...NOT_CHECKED_REASONS, 'not-run': 'waits for a reconciliation' };

export interface CarrierCheck {
  carrierId: string;
  notChecked: NotChecked | 'not-run' | null;
}

/** Whether a row with `office_id` and `carrier_id` fits the report's filters. */
export function fitsParties({ parameters: { office, carrier } }: Sources): Sql {
  return allOf(
    office && (office === 'NONE' ? sql`office_id IS NULL` : sql`office_id = ${office}`),
    carrier && sql`carrier_id = ${carrier}`,
  );
}

export function carrierChecks(sources: Sources): Promise<CarrierCheck[]> {
  const { caller, parameters, database } = sources;
  const { quarter, carrier } = parameters;
  return database.rows(sql`
    SELECT carrier_id, not_checked FROM ${familyCarriersIn(caller, quarter)} c
    WHERE ${allOf(isUnderWay(sources), carrier && sql`carrier_id = ${carrier}`)} ORDER BY carrier_id`);
}

export function describeCheck({ notChecked }: CarrierCheck): string {
  return notChecked ? `Not checked: ${REASONS[notChecked]}` : 'Checked';
}

/** Every family report has these, so that a carrier that sent no members never looks clean. */
export function notesOnUnchecked(checks: CarrierCheck[]): string[] {
  return Object.entries(REASONS).flatMap(([reason, words]) => {
    const ids = checks.flatMap(({ carrierId, notChecked }) => (notChecked === reason ? carrierId : []));
    return ids.length > 0 ? `Not checked (${words}): ${ids.join(', ')}.` : [];
  });
}
