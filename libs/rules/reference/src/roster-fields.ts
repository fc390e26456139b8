import type { EnrollmentRecord, Side } from '@cler/fehb';
import { DETAIL_LAYOUTS } from '@cler/layouts';
import { blankWorkbook, csvLine } from '@cler/tables';
import { ROSTER_COLUMNS } from './roster-columns';

export interface RosterField {
  /** The column's own heading, and what a sender's heading is mapped to. */
  name: string;
  field: keyof EnrollmentRecord;
  label: string;
}

const WHOLE_NAME: RosterField = { name: 'whole_name', field: 'lastName', label: 'whole name, as "Last, First"' };
const FORMATS: Partial<Record<keyof EnrollmentRecord, 'date' | 'money'>> = { effectiveDate: 'date', amount: 'money' };

function recordFields(side: Side): RosterField[] {
  return Object.entries(ROSTER_COLUMNS).flatMap(([name, { field }]) =>
    DETAIL_LAYOUTS[side].fields.filter((each) => each.name === field).map(({ label }) => ({ name, field, label })),
  );
}

/** The columns that one side's roster may have. */
export function rosterFields(side: Side): RosterField[] {
  return [...recordFields(side), WHOLE_NAME];
}

/** A roster with headings and no rows. An example row would be sent back as an enrollee. */
export function blankRoster(side: Side, format: 'xlsx' | 'csv'): Buffer {
  const fields = recordFields(side);
  // The mark makes Excel keep the file in UTF-8.
  if (format === 'csv') return Buffer.from(`\ufeff${csvLine(fields.map(({ name }) => name))}`);
  return blankWorkbook(
    'Roster',
    fields.map(({ name, field }) => ({ heading: name, format: FORMATS[field] ?? 'text' })),
  );
}
