import type { ReactNode } from 'react';
import { useAppData } from '../../frame/app-data';
import { LinkButton } from '../../ui/button';
import { Page, Tabs } from '../../ui/page';

const TABS = [
  { path: '/pay-periods', title: 'Balances' },
  { path: '/pay-periods/debts', title: 'Debts' },
  { path: '/pay-periods/calendar', title: 'Pay calendar', forWholeOffice: true },
];

export function PayPeriodsPage({ children }: { children: ReactNode }): ReactNode {
  const isLimited = Boolean(useAppData().me.pois);
  return (
    <Page
      title="Pay periods"
      lead="The premiums of every pay period, against what the rates expect."
      actions={!isLimited && <LinkButton to="/reports/payments">Payments report</LinkButton>}
    >
      <Tabs label="Pay periods" tabs={TABS.filter(({ forWholeOffice }) => !forWholeOffice || !isLimited)} />
      {children}
    </Page>
  );
}
