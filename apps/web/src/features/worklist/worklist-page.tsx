import type { ReactNode } from 'react';
import { address } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { QuarterFilter } from '../../ui/filters';
import { Page, Tabs } from '../../ui/page';
import { GROUP_FILTERS, useFilter } from './filters';

/** The frame of the list, its groups by cause and its spreadsheet, which share their filters, and of the family reviews. */
export function WorklistPage({ actions, children }: { actions?: ReactNode; children: ReactNode }): ReactNode {
  const { me } = useAppData();
  const filter = useFilter(GROUP_FILTERS);
  const tabs = [
    { path: address('/discrepancies', filter), title: 'List' },
    ...(me.role === 'carrier' ? [] : [{ path: address('/discrepancies/by-cause', filter), title: 'By cause' }]),
    ...(me.role === 'payroll'
      ? [{ path: address('/discrepancies/by-spreadsheet', filter), title: 'By spreadsheet' }]
      : []),
    { path: address('/discrepancies/family', { quarter: filter.quarter }), title: 'Family members' },
  ];
  return (
    <Page
      title="Discrepancies"
      actions={
        <>
          {actions}
          <QuarterFilter />
        </>
      }
    >
      <Tabs label="Views" tabs={tabs} />
      {children}
    </Page>
  );
}
