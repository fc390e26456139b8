import type { Side } from '@cler/fehb';
import type { KnownField } from '@cler/layouts';
import { formatChoices, rosterFields } from '@cler/reference';
import type { FormatField, SampleView } from './sample.dto';

/** The fields that most files have, in the order in which people look for them. A page shows these first. */
const USUAL = {
  detail: ['ssn', 'lastName', 'firstName', 'middleName', 'enrollmentCode', 'effectiveDate', 'amount', 'payrollOffice'],
  header: ['submitter', 'asOf'],
  footer: ['count', 'total'],
};

export function formatFieldsOf(side: Side): SampleView['fields'] {
  const { fields, controlFields, dateFormats, numberFormats } = formatChoices(side);
  const formats: Partial<Record<KnownField['kind'], readonly string[]>> = {
    date: dateFormats,
    amount: numberFormats,
    count: ['cents', 'packed'],
  };
  const listOf = (known: (KnownField & Partial<(typeof fields)[number]>)[], usual: string[]): FormatField[] => {
    const rankOf = ({ name }: KnownField): number => (usual.includes(name) ? usual.indexOf(name) : usual.length);
    return known
      .toSorted((a, b) => rankOf(a) - rankOf(b))
      .map(({ name, kind, required = false, x12Place = null }) => ({
        name,
        isRequired: required,
        isUsual: required || usual.includes(name),
        formats: [...(formats[kind] ?? [])],
        x12Place,
      }));
  };
  return {
    detail: listOf(fields, USUAL.detail),
    header: listOf(controlFields, USUAL.header),
    footer: listOf(controlFields, USUAL.footer),
    roster: rosterFields(side).map(({ name }) => name),
  };
}
