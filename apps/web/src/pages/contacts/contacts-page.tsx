import type { ReactNode } from 'react';
import { Page, Tabs } from '../../ui/page';

const TABS = [
  { path: '/contacts', title: 'Payroll offices' },
  { path: '/contacts/carriers', title: 'Carriers' },
  { path: '/contacts/plans', title: 'Plans' },
];

export function ContactsPage({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page title="Contacts">
      <Tabs label="Contact lists" tabs={TABS} />
      {children}
    </Page>
  );
}
