import type { Quarter } from '@cler/fehb';
import { escapeLiteral } from 'pg';
import { hasColumn, type Table } from '../tables/catalog';

/** Tables that are never archived. A test fails on one that is not here and does not belong to a quarter either. */
export const STAY_ONLINE = [
  ...['installation_fact', 'key_record', 'mail', 'audit_entry', 'audit_head'],
  ...['account', 'api_token', 'browser_session', 'password_link', 'sign_in_policy', 'sight_grant'],
  ...['submitter', 'contact', 'staff_address', 'plan', 'carrier_plans', 'successor', 'policy', 'response_code'],
  // An office's word on a suggestion holds for later quarters.
  'enrollee_link',
  // A premium that is owed outlives the quarter of its period.
  ...['premium_balance', 'premium_difference', 'pay_calendar', 'pay_period_reminder', 'pay_period_change'],
  ...['premium_debt', 'premium_debt_event'],
  // These say that a quarter is archived, and keep its steps from being carried out again.
  ...['quarter', 'archive', 'step_done'],
  // Their rows go by themselves, within days.
  ...['report_request', 'diagnosis_request'],
  // Triggers empty it and fill it again.
  'discrepancy_tally',
];

/** Tables with no `quarter` column, and the column that names their row in a table that has one. */
const BELONG_THROUGH: Record<string, [column: string, parent: string]> = {
  line_block: ['transmission_id', 'transmission'],
  pseudo_ssn_record: ['transmission_id', 'transmission'],
  premium_index: ['transmission_id', 'transmission'],
  premium_block: ['transmission_id', 'transmission'],
  index_block: ['segment_id', 'index_segment'],
  member_block: ['transmission_id', 'transmission'],
  family_review_move: ['family_review_id', 'family_review'],
  entry_record: ['batch_id', 'entry_batch'],
  run_file: ['run_id', 'run'],
  discrepancy_move: ['discrepancy_id', 'discrepancy'],
  form: ['discrepancy_id', 'discrepancy'],
};

export interface QuarterTable extends Table {
  /** Picks the quarter's rows. It is text because COPY takes no parameters. */
  condition: string;
}

/** The tables that hold a quarter's rows, each after those that it depends on. */
export function quarterTables(catalog: Table[], quarter: Quarter): QuarterTable[] {
  const ofQuarter = `quarter = ${escapeLiteral(quarter)}`;
  const archived = catalog.filter(({ name }) => !STAY_ONLINE.includes(name));
  const tables = [
    ...archived.filter((table) => hasColumn(table, 'quarter')).map((table) => ({ ...table, condition: ofQuarter })),
    ...archived.flatMap((table) => {
      const [column, parent] = BELONG_THROUGH[table.name] ?? [];
      return column && parent
        ? { ...table, condition: `${column} IN (SELECT id FROM ${parent} WHERE ${ofQuarter})` }
        : [];
    }),
  ];
  const ordered = new Set<QuarterTable>();
  const place = (table: QuarterTable): void => {
    tables.filter(({ name }) => table.parents.includes(name)).forEach(place);
    ordered.add(table);
  };
  tables.forEach(place);
  return [...ordered];
}
