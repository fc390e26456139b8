import type { ReactNode } from 'react';
import type { View } from '../../api/client';
import { FIELD_LABELS, filledFields, formatField, type Fields } from '../../text/record-fields';
import { Alert, ProblemList } from '../../ui/alert';
import { Table } from '../../ui/table';

type Roster = NonNullable<View<'Check'>['roster']>;

export function RosterPreview({ roster: { columns, notices, preview } }: { roster: Roster }): ReactNode {
  return (
    <>
      <h3>How the columns were understood</h3>
      <ColumnReadings columns={columns} />
      {notices.length > 0 && (
        <Alert tone="info" title="Noticed while reading">
          <ProblemList problems={notices} />
        </Alert>
      )}
      <h3>The first records</h3>
      <Table
        caption="The roster's first records"
        rows={preview}
        empty="The roster has no rows."
        columns={filledFields(preview).map((name) => ({
          title: FIELD_LABELS[name],
          numeric: name === 'amount',
          cell: (fields: Fields) => <span className="nowrap">{formatField(fields, name)}</span>,
        }))}
      />
    </>
  );
}

/** A roster's columns are the record's fields, spelled as in `last_name`. */
function labelOf(column: string): string {
  const name = column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return (FIELD_LABELS as Partial<Record<string, string>>)[name] ?? column;
}

function ColumnReadings({ columns }: Pick<Roster, 'columns'>): ReactNode {
  return (
    <ul className="readings">
      {columns.map(({ letter, heading, understoodAs }) => (
        <li key={letter} className={understoodAs ? undefined : 'is-ignored'}>
          <small>
            Column {letter}: {heading}
          </small>{' '}
          <b>{understoodAs ? labelOf(understoodAs) : 'Ignored'}</b>
        </li>
      ))}
    </ul>
  );
}
