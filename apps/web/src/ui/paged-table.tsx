import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { formatCount } from '../text/format';
import { Button } from './button';
import { useAddress } from './filters';
import { Loaded } from './loaded';
import { Table, type TableProps } from './table';

/** The API's default. */
export const PAGE_SIZE = 50;

interface Listing<Row> {
  items: Row[];
  total: number;
  /** The count stopped at `total`. */
  more?: boolean;
}

/** A list that the server pages, with the page's number in the address. */
export function PagedTable<Row>({
  query,
  ...table
}: TableProps<Row> & { query: UseQueryResult<Listing<Row>> }): ReactNode {
  return (
    <Loaded query={query}>
      {({ items, total, more }) => (
        <>
          <Table {...table} rows={items} empty={total ? 'The list ends before this page.' : table.empty} />
          <AddressPager shown={items.length} total={total} more={more} />
        </>
      )}
    </Loaded>
  );
}

export function AddressPager({ shown, total, more }: Omit<Listing<never>, 'items'> & { shown: number }): ReactNode {
  const [values, change] = useAddress('page');
  const page = Number(values.page) || 1;
  const before = (page - 1) * PAGE_SIZE;
  const range = shown ? `${formatCount(before + 1)}–${formatCount(before + shown)}` : 'None';
  const turnTo = (to: number): void => change({ page: String(Math.min(to, Math.ceil(total / PAGE_SIZE) || 1)) });
  return (
    <Pager page={page} hasNext={before + shown < total} turnTo={turnTo}>
      {total > 0 && `${range} of ${more ? 'more than ' : ''}${formatCount(total)}`}
    </Pager>
  );
}

interface PagerProps {
  page: number;
  hasNext: boolean;
  turnTo: (page: number) => void;
  children: ReactNode;
}

export function Pager({ page, hasNext, turnTo, children }: PagerProps): ReactNode {
  const button = (label: string, to: number, isPossible: boolean): ReactNode => (
    <Button
      aria-disabled={!isPossible}
      onClick={({ currentTarget }) => {
        if (!isPossible) return;
        turnTo(to);
        currentTarget.closest('.loaded')?.querySelector<HTMLElement>('.table-frame')?.focus();
        currentTarget.closest('.loaded')?.scrollIntoView();
      }}
    >
      {label}
    </Button>
  );
  return (
    <div className="pager">
      <span role="status">{children}</span>
      {(page > 1 || hasNext) && (
        <div className="buttons">
          {button('Previous page', page - 1, page > 1)}
          {button('Next page', page + 1, hasNext)}
        </div>
      )}
    </div>
  );
}
