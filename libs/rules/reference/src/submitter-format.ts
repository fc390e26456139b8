import {
  DATE_FORMATS,
  maskSsnsIn,
  NUMBER_FORMATS,
  Refusal,
  type EnrollmentRecord,
  type Problem,
  type Side,
  type SubmitterFormat,
  type X12Format,
} from '@cler/fehb';
import {
  checkLayoutTable,
  CONTROL_FIELDS,
  detailFieldsOf,
  isObject,
  REQUIRED_FIELDS,
  type KnownField,
} from '@cler/layouts';
import { HOW_TO_WRITE_A_PLACE, parsePlace, USUAL_PLACES } from '@cler/x12';
import { rosterFields } from './roster-fields';

/** What a format can be made of, for a page that offers the choices. */
export interface FormatChoices {
  /** `required` speaks of a fixed-width layout. `x12Place` is where an 834 has the field unless it is moved. */
  fields: (KnownField & { required: boolean; x12Place: string | null })[];
  controlFields: KnownField[];
  dateFormats: readonly string[];
  numberFormats: readonly string[];
}

type Checked = [format: SubmitterFormat | null, problems: Problem[]];

const refusal = (problems: Problem[]): Refusal =>
  new Refusal('invalid', 'The format cannot be used. Correct it and try again.', problems);

export function formatChoices(side: Side): FormatChoices {
  return {
    fields: detailFieldsOf(side).map(({ name, label, kind, length }) => ({
      ...{ name, label, kind, length },
      required: REQUIRED_FIELDS[side].includes(name),
      x12Place: USUAL_PLACES[name as keyof EnrollmentRecord] ?? null,
    })),
    controlFields: CONTROL_FIELDS.filter(({ name }) => side === 'payroll' || name !== 'total'),
    dateFormats: DATE_FORMATS,
    numberFormats: NUMBER_FORMATS,
  };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw refusal([{ where: 'layout', message: `It is not JSON: ${(error as SyntaxError).message}.` }]);
  }
}

function checkX12Format({ fields = {} }: Record<string, unknown>, side: Side): Checked {
  if (!isObject(fields)) return [null, [{ where: 'fields', message: 'Give an object, as in { "ssn": "REF*0F" }.' }]];
  const names: string[] = detailFieldsOf(side).map(({ name }) => name);
  const format: X12Format = { format: 'x12-834', fields: {} };
  const problems: Problem[] = [];
  for (const [name, written] of Object.entries(fields)) {
    const where = `fields.${name}`;
    const place = typeof written === 'string' ? parsePlace(written) : null;
    if (!names.includes(name))
      problems.push({ where, message: `A ${side} record has no such field. Its fields are ${names.join(', ')}.` });
    else if (place) format.fields[name] = place.text;
    else problems.push({ where, message: HOW_TO_WRITE_A_PLACE });
  }
  return [format, problems];
}

function headingProblems(headings: unknown, side: Side): Problem[] {
  if (!isObject(headings)) return [{ where: 'headings', message: 'Give an object, as in { "Emp No": "payroll_id" }.' }];
  const names: unknown[] = rosterFields(side).map(({ name }) => name);
  return Object.entries(headings)
    .filter(([, name]) => name !== null && !names.includes(name))
    .map(([heading]) => ({
      where: `headings.${maskSsnsIn(heading)}`,
      message: `Give one of ${names.join(', ')}, or null to ignore the column.`,
    }));
}

function checkFormat(value: Record<string, unknown>, side: Side): Checked {
  const hasOnlyHeadings = 'headings' in value && !('fields' in value) && !('length' in value);
  const { format = hasOnlyHeadings ? 'table' : 'fixed-width' } = value;
  if (format === 'fixed-width') return checkLayoutTable(value, side);
  if (format === 'x12-834') return checkX12Format(value, side);
  if (format === 'table') return [{ format }, []];
  return [null, [{ where: 'format', message: 'Give fixed-width, x12-834 or table.' }]];
}

/** Validates a submitter's format, given as JSON text or as the value parsed from it. */
export function parseSubmitterFormat(json: unknown, side: Side): SubmitterFormat {
  const value = typeof json === 'string' ? parseJson(json) : json;
  if (!isObject(value)) throw refusal([{ where: 'layout', message: 'Give an object with "length" and "fields".' }]);
  const [format, problems] = checkFormat(value, side);
  const { headings } = value;
  if (headings !== undefined) problems.push(...headingProblems(headings, side));
  if (!format || problems.length > 0) throw refusal(problems);
  return headings === undefined ? format : { ...format, headings: headings as SubmitterFormat['headings'] };
}
