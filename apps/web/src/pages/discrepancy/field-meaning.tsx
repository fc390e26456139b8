import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import type { FieldName, Fields } from '../../text/record-fields';

/** What an office id or an enrollment code stands for. */
export function FieldMeaning({
  fields,
  name,
  quarter,
}: {
  fields: Fields;
  name: FieldName;
  quarter: string;
}): ReactNode {
  const { nameOf } = useAppData();
  const { payrollOffice, enrollmentCode } = fields;
  if (name === 'payrollOffice' && nameOf(payrollOffice) !== payrollOffice)
    return <small>{nameOf(payrollOffice)}</small>;
  return name === 'enrollmentCode' && enrollmentCode && <Plan code={enrollmentCode} year={quarter.slice(0, 4)} />;
}

function Plan({ code, year }: { code: string; year: string }): ReactNode {
  const found = useGet('/plans', { query: { year, search: code } }).data?.items;
  const plan = found?.find((one) => one.code === code.toUpperCase());
  const inWords = plan
    ? [plan.name, plan.option, plan.enrollmentType].filter(Boolean).join(', ')
    : `Not in the ${year} rates`;
  return <small>{found ? inWords : '…'}</small>;
}
