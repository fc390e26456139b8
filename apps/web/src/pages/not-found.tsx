import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Page } from '../ui/page';

export default function NotFound(): ReactNode {
  return (
    <Page title="There is no such page">
      <p>
        Check the address, or go to the <Link to="/">home page</Link>.
      </p>
    </Page>
  );
}
