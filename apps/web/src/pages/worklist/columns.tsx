import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { formatDollars, formatSsn } from '../../text/format';
import { useAddress } from '../../ui/filters';
import type { Column } from '../../ui/table';
import { Codes, Status, Tag } from '../../ui/values';
import { queueOf, type Summary } from '../../features/worklist/queue';
import type { Selection } from './selection';

export function useColumns(
  { search, rows }: { search: string; rows: Summary[] },
  selection: Selection | false,
): (Column<Summary> | false)[] {
  const { me, nameOf } = useAppData();
  const sortBy = useSorting();
  const causes = useGet('/causes').data;
  const queue = queueOf(search, rows, me.org);
  const seesOthers = me.sight.length !== 1;
  return [
    selection && {
      title: 'Select',
      head: <Tick label="Select this page" rows={rows} selection={selection} />,
      cell: (row) => <Tick label={`Select ${row.name}`} rows={[row]} selection={selection} />,
    },
    {
      title: 'Enrollee',
      sort: sortBy('name'),
      cell: ({ id, name, ssn, counterpart }) => (
        <>
          <Link to={`/discrepancies/${id}`} state={{ queue }}>
            {name || 'No name'}
          </Link>
          <small>{formatSsn(ssn)}</small>
          {counterpart && (
            <small>
              On payroll: {counterpart.name}, <span className="nowrap">{formatSsn(counterpart.ssn)}</span>
            </small>
          )}
        </>
      ),
    },
    {
      title: 'What was found',
      cell: ({ codes, suggestion, cause, counterpart }) => (
        <>
          <Codes codes={[...codes, ...(counterpart?.codes ?? [])]} />
          {cause && <small>{causes?.find((one) => one.cause === cause)?.title}</small>}
          {suggestion === 'offered' && !counterpart && <small>A likely counterpart is suggested</small>}
        </>
      ),
    },
    (seesOthers || me.role === 'carrier') && {
      title: 'Office',
      sort: sortBy('office'),
      cell: ({ officeId }) => (officeId ? nameOf(officeId) : <span className="quiet">Unknown</span>),
    },
    (seesOthers || me.role === 'payroll') && {
      title: 'Carrier',
      sort: sortBy('carrier'),
      cell: ({ carrierId }) => (carrierId ? nameOf(carrierId) : <span className="quiet">Unknown</span>),
    },
    {
      title: 'Enrollment code',
      cell: (row) => (
        <EnrollmentCodes payrollCode={(row.counterpart ?? row).payrollCode} carrierCode={row.carrierCode} />
      ),
    },
    {
      title: 'Fail count',
      numeric: true,
      sort: sortBy('failCount', 'desc'),
      cell: ({ failCount, escalated }) => (escalated ? <Tag tone="bad">{failCount}, escalated</Tag> : failCount),
    },
    {
      title: 'At stake',
      numeric: true,
      sort: sortBy('atStake', 'desc'),
      cell: ({ atStake, counterpart }) => {
        const cents = atStake + (counterpart?.atStake ?? 0);
        return cents > 0 && `${formatDollars(cents)}/yr`;
      },
    },
    { title: 'State', sort: sortBy('state'), cell: ({ state }) => <Status of={state} /> },
  ];
}

function EnrollmentCodes({ payrollCode, carrierCode }: Pick<Summary, 'payrollCode' | 'carrierCode'>): ReactNode {
  if (!payrollCode || !carrierCode || payrollCode === carrierCode) return payrollCode ?? carrierCode;
  return (
    <>
      {payrollCode} <small className="nowrap">{carrierCode} at carrier</small>
    </>
  );
}

function useSorting(): (key: string, first?: 'asc' | 'desc') => Column<Summary>['sort'] {
  const [{ sort, order }, change] = useAddress('sort', 'order');
  return (key, first = 'asc') => {
    if (key !== (sort || 'name')) return { toggle: () => change({ sort: key, order: first }) };
    return order === 'desc'
      ? { order: 'descending', toggle: () => change({ order: 'asc' }) }
      : { order: 'ascending', toggle: () => change({ order: 'desc' }) };
  };
}

function Tick({ label, rows, selection }: { label: string; rows: Summary[]; selection: Selection }): ReactNode {
  return (
    <label>
      <input
        type="checkbox"
        checked={rows.every(selection.has)}
        onChange={({ target }) => selection.mark(rows, target.checked)}
      />
      <span className="usa-sr-only">{label}</span>
    </label>
  );
}
