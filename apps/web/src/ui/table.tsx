import type { ReactNode } from 'react';
import { Empty } from './loaded';

export interface Column<Row> {
  title: string;
  /** Shown in place of the title. */
  head?: ReactNode;
  cell: (row: Row) => ReactNode;
  numeric?: boolean;
  holdsButtons?: boolean;
  sort?: { order?: 'ascending' | 'descending'; toggle: () => void };
  total?: ReactNode;
}

export interface TableProps<Row> {
  caption: string;
  /** `false` is a column that this person does not get. */
  columns: (Column<Row> | false)[];
  empty?: ReactNode;
}

/** At phone width each row becomes a block, with the titles beside its values. */
export function Table<Row>({ caption, rows, empty, ...props }: TableProps<Row> & { rows: Row[] }): ReactNode {
  const columns = props.columns.filter((column) => column !== false);
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  const cells = (content: (column: Column<Row>) => ReactNode): ReactNode =>
    columns.map((column, index) => (
      <td key={index} data-label={column.title} className={column.numeric ? 'numeric' : undefined}>
        <div className={column.holdsButtons ? 'row-actions' : undefined}>{content(column)}</div>
      </td>
    ));
  return (
    <div className="table-frame" role="group" aria-label={caption} tabIndex={0}>
      <table className="table is-stackable">
        <caption className="usa-sr-only">{caption}</caption>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <Heading key={index} {...column} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={(row as { id?: string | number }).id ?? index}>{cells(({ cell }) => cell(row))}</tr>
          ))}
        </tbody>
        {columns.some(({ total }) => Boolean(total)) && (
          <tfoot>
            <tr>{cells(({ total }) => total)}</tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

function Heading({ title, head, numeric, sort }: Omit<Column<never>, 'cell'>): ReactNode {
  return (
    <th scope="col" className={numeric ? 'numeric' : undefined} aria-sort={sort?.order}>
      {sort ? (
        <button type="button" className="sort" onClick={sort.toggle}>
          {title}
        </button>
      ) : (
        (head ?? title)
      )}
    </th>
  );
}

/** Spread into a column that holds a row's buttons. */
export const ACTIONS = { title: 'Actions', head: <span className="usa-sr-only">Actions</span>, holdsButtons: true };
