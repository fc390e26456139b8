import type { ReactNode } from 'react';
import { Navigate, NavLink, useOutlet } from 'react-router';
import type { Section } from '../../frame/sections';
import { useAppData } from '../../frame/app-data';
import { Page } from '../../ui/page';

const TOPICS: Section[] = [
  { path: 'runs', title: 'Runs' },
  { path: 'dates', title: 'Quarter dates' },
  { path: 'users', title: 'Users', roles: ['admin'] },
  { path: 'tokens', title: 'API tokens', roles: ['admin'] },
  { path: 'grants', title: 'Grants' },
  { path: 'offices', title: 'Payroll offices' },
  { path: 'carriers', title: 'Carriers' },
  { path: 'rates', title: 'Rates' },
  { path: 'successors', title: 'Ended plans' },
  { path: 'codes', title: 'Code tables' },
  { path: 'thresholds', title: 'Thresholds' },
  { path: 'mail', title: 'Mail outbox', roles: ['admin'] },
  { path: 'audit', title: 'Audit log' },
];

export default function Administration(): ReactNode {
  const { me, isStaff } = useAppData();
  const topic = useOutlet();
  if (!isStaff) return <Page title="Administration" lead="These pages are for OPM and administrators." />;
  if (!topic) return <Navigate to="runs" replace />;
  return (
    <div className="with-menu">
      <nav aria-label="Administration">
        {TOPICS.filter(({ roles }) => roles?.includes(me.role) ?? true).map(({ path, title }) => (
          <NavLink key={path} to={path}>
            {title}
          </NavLink>
        ))}
        {me.role === 'admin' && <a href="/queues">Queue dashboard</a>}
        <a href="/api/docs">API reference</a>
      </nav>
      <div>{topic}</div>
    </div>
  );
}
