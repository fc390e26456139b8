import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Input } from '../../api/client';
import { formatQuarter } from '../../text/format';
import { fullName, identifierOf } from '../../text/record-fields';
import { SIDES, STATES } from '../../text/words';
import { Table } from '../../ui/table';
import { Codes, Status } from '../../ui/values';

export type Hit = Input<'EnrolleeRecord_Output'>;

interface Props {
  records: Hit[];
  /** The discrepancy whose page this is, if any. */
  from?: number;
  empty?: string;
}

export function RecordList({ records, from, empty = 'No records.' }: Props): ReactNode {
  return (
    <Table
      caption="Enrollment records"
      rows={records}
      empty={empty}
      columns={[
        { title: 'Quarter', cell: ({ quarter }) => <span className="nowrap">{formatQuarter(quarter)}</span> },
        {
          title: 'Enrollee',
          cell: ({ fields, transmissionId, line }) =>
            fields ? (
              <>
                <Link to={`/enrollees/${transmissionId ?? ''}/${line ?? ''}`}>{fullName(fields)}</Link>
                <small>{identifierOf(fields)}</small>
              </>
            ) : (
              <span className="quiet">Not yours to see</span>
            ),
        },
        { title: 'Sent by', cell: (record) => <Holder {...record} /> },
        { title: 'Code', cell: ({ fields }) => fields?.enrollmentCode },
        { title: 'Result', cell: (record) => <Result record={record} from={from} /> },
      ]}
    />
  );
}

export function Holder({ side, submitterId, submitterName }: Hit): ReactNode {
  return (
    <>
      <Link to={`/contacts${side === 'carrier' ? '/carriers' : ''}?search=${submitterId}`}>{submitterName}</Link>{' '}
      <small>{SIDES[side]}</small>
    </>
  );
}

export function Result({ record, from }: { record: Hit; from?: number }): ReactNode {
  const { status, state, discrepancyId, codes } = record;
  const inWords = state && STATES[state].toLowerCase();
  return (
    <>
      <Status of={status} />{' '}
      {discrepancyId && discrepancyId !== from ? (
        <Link to={`/discrepancies/${discrepancyId}`}>
          No. {discrepancyId}, {inWords}
        </Link>
      ) : (
        <span className="quiet">{discrepancyId ? 'this one' : inWords}</span>
      )}
      <Codes codes={codes} />
    </>
  );
}
