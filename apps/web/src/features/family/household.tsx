import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { formatDay, formatQuarter, formatSsn } from '../../text/format';
import { Alert } from '../../ui/alert';
import { Loaded } from '../../ui/loaded';
import { Card } from '../../ui/page';
import { Table } from '../../ui/table';
import { Codes, Status } from '../../ui/values';

/** The households of one record's enrollee. */
export function Households({
  path,
  reveal,
}: {
  path: { transmission: number; line: number };
  reveal: boolean;
}): ReactNode {
  const query = useGet('/enrollees/{transmission}/{line}/households', { path, query: { reveal } });
  return (
    <Loaded query={query}>
      {({ items }) => items.map((each) => <Household key={each.carrierId} household={each} />)}
    </Loaded>
  );
}

export function Household({ household }: { household: View<'Household'> }): ReactNode {
  const { quarter, carrierId, status, codes, members } = household;
  const carrier = useAppData().nameOf(carrierId);
  return (
    <Card title={`Family members with ${carrier}, ${formatQuarter(quarter)}`}>
      {status === 'not-checked' && (
        <Alert tone="info">Not checked yet. The next reconciliation checks the carrier's latest files.</Alert>
      )}
      <Codes codes={codes} />
      <Table
        caption={`Family members with ${carrier}`}
        rows={members}
        empty={
          status === 'no-members' ? 'Not checked: the carrier has sent no family members.' : 'The carrier lists none.'
        }
        columns={[
          {
            title: 'Member',
            cell: ({ name, ssn }) => (
              <>
                {name || 'No name'} <small className="nowrap">{formatSsn(ssn)}</small>
              </>
            ),
          },
          {
            title: 'Relationship',
            cell: ({ relationship, disabled, coverageEnd }) => (
              <>
                {relationship} {disabled && <small>Incapable of self-support</small>}{' '}
                {coverageEnd && <small>Covered through {formatDay(coverageEnd)}</small>}
              </>
            ),
          },
          { title: 'Born', cell: ({ birthDate }) => <span className="nowrap">{formatDay(birthDate ?? '')}</span> },
          { title: 'Codes', cell: (member) => <Codes codes={member.codes} /> },
          {
            title: 'Review',
            cell: ({ review }) =>
              review && (
                <>
                  <Link className="nowrap" to={`/discrepancies/family/${review.id}`}>
                    No. {review.id}
                  </Link>{' '}
                  <Status of={review.state} />
                </>
              ),
          },
        ]}
      />
    </Card>
  );
}
