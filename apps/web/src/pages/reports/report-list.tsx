import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAddress } from '../../ui/filters';
import { Loaded } from '../../ui/loaded';
import { Card, Page } from '../../ui/page';
import { Requests } from './requests';

export default function Reports(): ReactNode {
  const [{ quarter }] = useAddress('quarter');
  return (
    <Page title="Reports" lead="Each shows on screen, and downloads as CSV, Excel or PDF.">
      <Requests />
      <Card title="All reports">
        <Loaded query={useGet('/reports')}>
          {(reports) => (
            <ul className="catalogue">
              {reports.map(({ name, title, description }) => (
                <li key={name}>
                  <Link to={address(`/reports/${name}`, { quarter })}>{title}</Link>
                  <div className="quiet">{description}</div>
                </li>
              ))}
            </ul>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
