import type { ReactNode } from 'react';
import { FIELD_LABELS, filledFields, formatField, type Fields } from '../../text/record-fields';
import { Table } from '../../ui/table';

export function FirstRecords({ records }: { records: Fields[] }): ReactNode {
  return (
    <Table
      caption="The first records, as they are read"
      rows={records}
      empty="No record was read."
      columns={filledFields(records).map((name) => ({
        title: FIELD_LABELS[name],
        numeric: name === 'amount',
        cell: (fields: Fields) => <span className="nowrap">{formatField(fields, name)}</span>,
      }))}
    />
  );
}
