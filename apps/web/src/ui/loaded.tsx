import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Refused } from '../api/client';
import { Alert, ProblemList } from './alert';
import { Button } from './button';
import { Page } from './page';

interface Props<Data> {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** A query's loading and error states. What was loaded stays, with any form in it, when a refresh fails. */
export function Loaded<Data>({ query, children }: Props<Data>): ReactNode {
  const { data, error, isPlaceholderData } = query;
  return (
    <>
      {error && (
        <Alert tone="error">
          {error.message}{' '}
          <Button look="link" onClick={() => void query.refetch()}>
            Try again
          </Button>
          {error instanceof Refused && <ProblemList problems={error.problems} />}
        </Alert>
      )}
      {data === undefined ? (
        !error && <Loading />
      ) : (
        <div className="loaded" aria-busy={isPlaceholderData}>
          {children(data)}
        </div>
      )}
    </>
  );
}

export function Loading(): ReactNode {
  return (
    <p className="loading" role="status">
      Loading…
    </p>
  );
}

/** For a page whose heading comes with its data. */
export function LoadedPage<Data>({ title, ...loaded }: Props<Data> & { title: string }): ReactNode {
  const content = <Loaded {...loaded} />;
  return loaded.query.isLoadingError ? <Page title={title}>{content}</Page> : content;
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}
