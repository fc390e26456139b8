import type { ReactNode } from 'react';
import { Outlet, ScrollRestoration, useLocation, useRouteError } from 'react-router';
import { Alert } from '../ui/alert';
import { Button } from '../ui/button';
import { Loaded } from '../ui/loaded';
import { Page } from '../ui/page';
import { Brand, Header } from './header';
import { IdleWarning } from './idle-warning';
import { AppDataContext, useLoadedAppData } from './app-data';

export function SignedInFrame(): ReactNode {
  const query = useLoadedAppData();
  const { pathname } = useLocation();
  if (!query.data) {
    return (
      <PlainFrame>
        <Loaded query={query}>{() => null}</Loaded>
      </PlainFrame>
    );
  }
  return (
    <AppDataContext value={query.data}>
      <a className="usa-skipnav" href="#main">
        Skip to the page
      </a>
      <Header key={pathname} />
      <main id="main" className="page">
        <Outlet />
      </main>
      <Footer />
      <IdleWarning />
      <ScrollRestoration />
    </AppDataContext>
  );
}

export function PlainFrame({ children = <Outlet /> }: { children?: ReactNode }): ReactNode {
  return (
    <>
      <header className="masthead">
        <div className="masthead-row">
          <Brand />
        </div>
      </header>
      <main className="page page-plain">{children}</main>
      <Footer />
    </>
  );
}

function Footer(): ReactNode {
  return (
    <footer className="footer">
      <p>
        CLER is an independent implementation of the FEHB enrollment clearinghouse. It is not a product of OPM or the
        National Finance Center.
      </p>
      <a href="/api/docs">API reference</a>
    </footer>
  );
}

/** Most often a page's script is gone, because a new release has replaced it. */
export function BrokenPage(): ReactNode {
  const error = useRouteError();
  return (
    <Page title="This page could not be shown">
      <Alert tone="error">
        <p>Load it again. If that does not help, tell an administrator what it said: {String(error)}</p>
        <Button onClick={() => location.reload()}>Load again</Button>
      </Alert>
    </Page>
  );
}
