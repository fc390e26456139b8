import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address, answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { countOf, countOfDiscrepancies, formatCount, formatDollars } from '../../text/format';
import { OWED } from '../../text/words';
import { ActionButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { Filters, useQuarter } from '../../ui/filters';
import { Loaded } from '../../ui/loaded';
import { ACTIONS, Table } from '../../ui/table';
import { Codes } from '../../ui/values';
import { GROUP_FILTERS, RecordFilters, useFilter } from '../../features/worklist/filters';
import { WorklistPage } from '../../features/worklist/worklist-page';

type Group = View<'GroupsByCause'>['groups'][number];

export default function Groups(): ReactNode {
  const { me, actsAs } = useAppData();
  const path = { quarter: useQuarter() };
  const { quarter, ...filter } = useFilter(GROUP_FILTERS);
  const query = useGet('/quarters/{quarter}/cause-groups', {
    path,
    query: filter,
    pollWhile: ({ upToDate }) => !upToDate,
  });
  const listOf = ({ cause }: Group): string =>
    address('/discrepancies', { quarter, ...filter, cause, state: OWED.payroll });
  const preview = ({ cause, acceptable }: Group): ReactNode =>
    acceptable > 0 && (
      <ActionButton
        run={() =>
          answerOf(api.POST('/quarters/{quarter}/group-previews', { params: { path }, body: { ...filter, cause } }))
        }
        leadsTo={({ id }) => `/discrepancies/by-cause/${id}`}
      >
        Preview {countOf(acceptable, 'answer')}
      </ActionButton>
    );
  return (
    <WorklistPage>
      <Filters clears={GROUP_FILTERS}>
        <RecordFilters />
      </Filters>
      <Loaded query={query}>
        {({ groups, unexplained, upToDate }) => (
          <>
            <div role="status">{!upToDate && <Alert tone="info">The causes are being worked out again.</Alert>}</div>
            <Table<Group>
              caption="Discrepancies that wait for the office, by cause"
              rows={groups}
              empty="No discrepancy that waits for the office has a known cause."
              columns={[
                { title: 'Likely cause', cell: (group) => <Link to={listOf(group)}>{group.title}</Link> },
                { title: 'Waiting', numeric: true, cell: ({ count }) => formatCount(count) },
                { title: 'At stake a year', numeric: true, cell: ({ atStake }) => formatDollars(atStake) },
                { title: 'Proposed answer', cell: (group) => <Proposals {...group} /> },
                actsAs('payroll') && { ...ACTIONS, cell: preview },
              ]}
            />
            {unexplained.count > 0 && (
              <p className="pager">
                <span>
                  No cause is known for {countOfDiscrepancies(unexplained.count)}.{' '}
                  {me.pois ? 'Personnel actions' : <Link to="/personnel-actions">Personnel actions</Link>} may explain
                  some.
                </span>
              </p>
            )}
          </>
        )}
      </Loaded>
    </WorklistPage>
  );
}

function Proposals({ proposals: [commonest, ...others], terminations }: Group): ReactNode {
  if (!commonest) return <span className="quiet">None: a person must look into each.</span>;
  return (
    <>
      <Codes codes={[commonest.reason, commonest.action]} />
      {others.length > 0 && <small>And {countOf(others.length, 'other answer')}.</small>}
      {terminations > 0 && <small>{countOf(terminations, 'termination')}, to be accepted one by one.</small>}
    </>
  );
}
