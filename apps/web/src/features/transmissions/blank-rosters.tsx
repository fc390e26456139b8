import type { ReactNode } from 'react';
import { apiAddress } from '../../api/client';
import type { Side } from '../../frame/app-data';
import { Download } from '../../ui/button';

export function BlankRosters({ side }: { side: Side }): ReactNode {
  const link = (format: string, label: string): ReactNode => (
    <Download look="link" href={apiAddress('/blank-roster', { side, format })}>
      {label}
    </Download>
  );
  return (
    <p className="blank-rosters">
      No file yet? Fill in a {link('xlsx', 'blank roster for Excel')}, or {link('csv', 'one in CSV')}.
    </p>
  );
}
