import type { ReactNode } from 'react';
import { address, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { Bars } from '../../charts/bars';
import { Trend } from '../../charts/trend';
import { useAppData, type Side } from '../../frame/app-data';
import { formatCount, formatDollars, formatQuarter, formatShare } from '../../text/format';
import { UNSETTLED } from '../../text/words';
import { Figures } from '../../ui/figures';
import { QuarterFilter, useQuarter } from '../../ui/filters';
import { Empty, Loaded } from '../../ui/loaded';
import { Card, Page } from '../../ui/page';
import { Code, When } from '../../ui/values';
import { ToDoList } from './to-do-list';
import { MissingRates } from './missing-rates';
import { SubmitterProgress } from './submitter-progress';
import { Timeline } from './timeline';

type Overview = View<'QuarterOverview'>;

export default function Home(): ReactNode {
  const { me, isStaff, nameOf } = useAppData();
  const path = { quarter: useQuarter() };
  const dates = useGet('/quarters/{quarter}', { path });
  const overview = useGet('/quarters/{quarter}/overview', { path });
  const progress = useGet('/quarters/{quarter}/standings', { path });
  const reconciledAt = overview.data?.reconciledAt;
  return (
    <Page
      title="Home"
      heading={`${me.org ? nameOf(me.org) : 'FEHB enrollment'}, ${formatQuarter(path.quarter)}`}
      lead={
        reconciledAt ? (
          <>
            Last reconciled <When at={reconciledAt} />
          </>
        ) : (
          overview.data && 'Not reconciled yet'
        )
      }
      actions={<QuarterFilter />}
    >
      <MissingRates quarter={path.quarter} />
      <Loaded query={dates}>
        {({ steps }) => (
          <Loaded query={overview}>
            {(figures) => (
              <Loaded query={progress}>
                {(parties) => (
                  <>
                    <Timeline steps={steps} />
                    {!isStaff && <ToDoList steps={steps} overview={figures} progress={parties} />}
                    {figures.reconciledAt && <Totals {...figures} />}
                    <Charts {...figures} />
                    {isStaff && <SubmitterProgress overview={figures} progress={parties} />}
                  </>
                )}
              </Loaded>
            )}
          </Loaded>
        )}
      </Loaded>
    </Page>
  );
}

function Totals({ quarter, total, byState, escalated, unpaid, uncovered }: Overview): ReactNode {
  const failCount = useGet('/policy').data?.escalationFailCount;
  const unsettled = UNSETTLED.split(',').reduce((sum, state) => sum + (byState[state] ?? 0), 0);
  return (
    <Figures
      figures={[
        {
          label: 'Unsettled discrepancies',
          value: formatCount(unsettled),
          note: `of ${formatCount(total)} found`,
          to: address('/discrepancies', { quarter, state: UNSETTLED }),
        },
        {
          label: 'Escalated',
          value: formatCount(escalated),
          note: failCount ? `discrepant for ${failCount} or more quarters` : '',
          to: address('/discrepancies', { quarter, failCount, found: 'true' }),
        },
        { label: 'Covered, but not paid for', value: formatDollars(unpaid), note: 'premium a year, unsettled' },
        { label: 'Paid for, but not covered', value: formatDollars(uncovered), note: 'premium a year, unsettled' },
      ]}
    />
  );
}

function Charts({ quarter, trend, byCode }: Overview): ReactNode {
  const { me } = useAppData();
  const sides: Side[] = me.role === 'payroll' || me.role === 'carrier' ? [me.role] : ['payroll', 'carrier'];
  const bars = byCode
    .toSorted((a, b) => b.count - a.count)
    .map(({ code, count }) => ({
      label: <Code code={code} />,
      values: [count],
      to: address('/discrepancies', { quarter, code, found: 'true' }),
    }));
  return (
    <div className="columns">
      {!me.pois && sides.map((side) => <ErrorRate key={side} side={side} trend={trend} />)}
      <Card title="Discrepancies by code">
        {bars.length > 0 ? (
          <Bars bars={bars} format={formatCount} />
        ) : (
          <Empty>None have been found in this quarter.</Empty>
        )}
      </Card>
    </div>
  );
}

/** The figure of that side's scorecard. */
function ErrorRate({ side, trend }: Pick<Overview, 'trend'> & { side: Side }): ReactNode {
  const { isStaff } = useAppData();
  const title = isStaff
    ? `Error rate of ${side === 'payroll' ? 'payroll offices' : 'carriers'}`
    : 'Error rate by quarter';
  const points = trend
    .filter((point) => point[side].records > 0)
    .map((point) => ({ label: formatQuarter(point.quarter), value: point[side].inError / point[side].records }));
  return (
    <Card title={title}>
      {points.length > 0 ? (
        <>
          <p className="hint">The share of {isStaff ? 'their' : 'your'} records that were discrepant or rejected.</p>
          <Trend title={title} points={points} format={formatShare} />
        </>
      ) : (
        <Empty>The trend begins with the first reconciliation.</Empty>
      )}
    </Card>
  );
}
