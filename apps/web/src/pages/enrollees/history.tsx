import { useState, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { useGet } from '../../api/queries';
import { Households } from '../../features/family/household';
import { useAppData } from '../../frame/app-data';
import { formatQuarter } from '../../text/format';
import { FIELD_LABELS, filledFields, formatField, fullName, identifierOf } from '../../text/record-fields';
import { LoadedPage } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { RevealButton } from '../../ui/reveal-button';
import { Table } from '../../ui/table';
import { RecordDiagnosis } from '../../features/causes/record-diagnosis';
import { Holder, Result, type Hit } from '../../features/enrollees/record-list';
import { EnrolleePremiums } from '../../features/pay-periods/enrollee-premiums';

const IN_THE_NAME = ['lastName', 'firstName', 'middleName'];

export default function History(): ReactNode {
  const params = useParams();
  const path = { transmission: Number(params.transmission), line: Number(params.line) };
  return <Revealable key={JSON.stringify(path)} path={path} />;
}

function Revealable({ path }: { path: { transmission: number; line: number } }): ReactNode {
  const { me, isStaff } = useAppData();
  const [reveal, setReveal] = useState(false);
  const query = useGet('/enrollees/{transmission}/{line}', { path, query: { reveal } });
  return (
    <LoadedPage title="Enrollee" query={query}>
      {({ records }) => {
        const opened = records.find(
          ({ transmissionId, line }) => transmissionId === path.transmission && line === path.line,
        );
        const fields = (opened ?? records[0])?.fields;
        const names = filledFields(records.flatMap((record) => record.fields ?? []));
        return (
          <Page
            title="Enrollee"
            heading={fields ? fullName(fields) : undefined}
            lead={`${fields ? `${identifierOf(fields)} · ` : ''}Every record, newest quarter first`}
            back={{ to: '/enrollees', label: 'Search' }}
            actions={<RevealButton isRevealed={reveal} onChange={setReveal} />}
          >
            {opened?.side === 'payroll' &&
              opened.status === 'warning' &&
              (isStaff || me.sight.includes(opened.submitterId)) &&
              me.role !== 'carrier' && <RecordDiagnosis id={path.transmission} line={path.line} />}
            <Table<Hit>
              caption="The enrollee's records"
              rows={records}
              empty="No records."
              columns={[
                { title: 'Quarter', cell: ({ quarter }) => <b className="nowrap">{formatQuarter(quarter)}</b> },
                { title: 'Sent by', cell: (record) => <Holder {...record} /> },
                { title: 'Result', cell: (record) => <Result record={record} /> },
                { title: 'Name', cell: (record) => (record.fields ? fullName(record.fields) : 'Not yours to see') },
                ...names
                  .filter((name) => !IN_THE_NAME.includes(name))
                  .map((name) => ({
                    title: FIELD_LABELS[name],
                    numeric: name === 'amount',
                    cell: (record: Hit) =>
                      record.fields && <span className="nowrap">{formatField(record.fields, name)}</span>,
                  })),
              ]}
            />
            <Households path={path} reveal={reveal} />
            <EnrolleePremiums records={records} />
          </Page>
        );
      }}
    </LoadedPage>
  );
}
