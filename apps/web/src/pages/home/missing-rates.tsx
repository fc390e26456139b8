import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { Alert } from '../../ui/alert';

export function MissingRates({ quarter }: { quarter: string }): ReactNode {
  const { actsAs } = useAppData();
  const planYear = Number(quarter.slice(0, 4));
  const years = useGet('/rates').data;
  if (!years || years.some(({ year }) => year === planYear)) return null;
  return (
    <Alert tone="warning" title={`CLER has no rates for ${planYear} yet.`}>
      The quarter’s reminders are held back. A file that is sent waits for the rates, and counts from the time at which
      it came. {actsAs('admin') && <Link to="/admin/rates">Load the rates</Link>}
    </Alert>
  );
}
