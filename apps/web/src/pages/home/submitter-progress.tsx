import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address, type View } from '../../api/client';
import { useAppData, type Side } from '../../frame/app-data';
import { countOfDiscrepancies, formatCount, formatDollars } from '../../text/format';
import { OWED } from '../../text/words';
import { Alert } from '../../ui/alert';
import { Card } from '../../ui/page';
import { Table } from '../../ui/table';
import { Tag } from '../../ui/values';

const MOST_SHOWN = 10;

interface Props {
  overview: View<'QuarterOverview'>;
  progress: View<'Standing'>[];
}

/** For OPM and administrators: who has not sent, and who has not answered. */
export function SubmitterProgress({ overview: { quarter, owed }, progress }: Props): ReactNode {
  const { actsAs } = useAppData();
  return (
    <>
      {owed > 0 && (
        <Alert tone="warning">
          No office can answer {countOfDiscrepancies(owed)}, because the carrier names no known office.{' '}
          <Link to={address('/discrepancies', { quarter, office: 'NONE', state: 'open' })}>
            {actsAs('admin') ? 'Assign them' : 'See them'}
          </Link>
        </Alert>
      )}
      <div className="columns">
        <SubmittersBehind side="payroll" quarter={quarter} progress={progress} />
        <SubmittersBehind side="carrier" quarter={quarter} progress={progress} />
      </div>
    </>
  );
}

function SubmittersBehind({
  side,
  quarter,
  progress,
}: Pick<Props, 'progress'> & { side: Side; quarter: string }): ReactNode {
  const parties = progress.filter((party) => party.side === side);
  const behind = parties
    .filter(({ hasFile, owed }) => !hasFile || owed > 0)
    .toSorted((a, b) => Number(a.hasFile) - Number(b.hasFile) || b.owed - a.owed);
  const [title, filter] = side === 'payroll' ? ['Payroll offices', 'office'] : ['Carriers', 'carrier'];
  const sent = parties.filter(({ hasFile }) => hasFile).length;
  return (
    <Card
      title={`${title} with work to do`}
      actions={
        <Link to={address('/reports/non-submitters', { quarter })}>
          {formatCount(sent)} of {formatCount(parties.length)} have sent a file
        </Link>
      }
    >
      <Table
        caption={`${title} with work to do`}
        rows={behind.slice(0, MOST_SHOWN)}
        empty="None owes a file or an answer."
        columns={[
          { title: 'Name', cell: ({ name }) => name },
          {
            title: 'File',
            cell: ({ hasFile, typedRecords }) =>
              hasFile ? 'Accepted' : <Tag tone="bad">{typedRecords ? 'Online entry only' : 'Not sent'}</Tag>,
          },
          {
            title: 'To answer',
            numeric: true,
            cell: ({ id, owed }) => (
              <Link to={address('/discrepancies', { quarter, [filter]: id, state: OWED[side] })}>
                {formatCount(owed)}
              </Link>
            ),
          },
          { title: 'At stake a year', numeric: true, cell: ({ atStake }) => formatDollars(atStake) },
        ]}
      />
      {behind.length > MOST_SHOWN && (
        <p className="hint">
          And {formatCount(behind.length - MOST_SHOWN)} more. The{' '}
          <Link to={address(`/reports/${filter}-scorecard`, { quarter })}>scorecard</Link> lists them all.
        </p>
      )}
    </Card>
  );
}
