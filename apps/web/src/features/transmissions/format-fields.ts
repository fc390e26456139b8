import type { View } from '../../api/client';
import { FIELD_LABELS } from '../../text/record-fields';

export type Sample = View<'Sample'>;
export type FormatField = Sample['fields']['detail'][number];

const LABELS: Partial<Record<string, string>> = {
  ...FIELD_LABELS,
  wholeName: 'Whole name, last name first',
  submitter: 'Your id',
  asOf: 'As-of date',
  year: 'Year',
  quarter: 'Quarter, 1 to 4',
  processingCode: 'Processing code',
  count: 'Number of records',
  total: 'Total amount',
  enrolleeSsn: "Enrollee's SSN",
  carrier: 'Carrier',
  relationship: 'Relationship',
  birthDate: 'Date of birth',
  disabled: 'Incapable of self-support',
  coverageEnd: 'End of coverage',
};

/** Also takes a roster's column, which is a field's name spelled as in `last_name`. */
export function labelOf(name: string): string {
  return LABELS[name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())] ?? name;
}

const FORMAT_LABELS: Partial<Record<string, string>> = {
  YYYYMMDD: 'YYYYMMDD (20261231)',
  MMDDYYYY: 'MMDDYYYY (12312026)',
  YYYYDDD: 'Year and day (2026365)',
  'YYYY-MM-DD': 'YYYY-MM-DD (2026-12-31)',
  'MM/DD/YYYY': 'MM/DD/YYYY (12/31/2026)',
  cents: 'Cents (0041250)',
  dollars: 'Dollars (412.50)',
  packed: 'Packed decimal (COMP-3)',
};

/** A layout calls plain digits `cents`, also in a count. */
export function formatLabelOf(name: string, format: string): string {
  return name === 'count' && format === 'cents' ? 'Digits' : (FORMAT_LABELS[format] ?? format);
}

/** A format as the API stores it. Its other parts depend on its kind. */
export interface SavedFormat {
  format?: 'fixed-width' | 'x12-834' | 'table';
  length?: number;
  fields?: Record<string, unknown>;
  header?: { fields: Record<string, unknown> } | null;
  headings?: Record<string, string | null>;
}

/** A sample that was uploaded for the purpose, or a file that was sent before. */
export interface SampleChoice {
  sample?: string;
  transmission?: number;
}

export interface EditorProps {
  submitterId: string;
  choice: SampleChoice;
  sample: Sample;
  saved: SavedFormat | null;
}

export const kindOf = (saved: SavedFormat | null): SavedFormat['format'] =>
  saved ? (saved.format ?? 'fixed-width') : undefined;
