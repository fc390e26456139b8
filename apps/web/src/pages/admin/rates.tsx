import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { upload } from '../../api/upload';
import { useAppData } from '../../frame/app-data';
import { TextField } from '../../inputs/fields';
import { FileDrop } from '../../inputs/file-drop';
import { Form, Row } from '../../inputs/form';
import { refuse, useForm } from '../../inputs/use-form';
import { countOf } from '../../text/format';
import { Loaded } from '../../ui/loaded';
import { Card, Page } from '../../ui/page';
import { Table } from '../../ui/table';

export default function Rates(): ReactNode {
  const canChange = useAppData().actsAs('admin');
  return (
    <Page title="Rates" lead="A plan year's rates decide which enrollment codes and amounts are valid.">
      {canChange && <RatesUpload />}
      <Loaded query={useGet('/rates')}>
        {(years) => (
          <Table
            caption="Plan years"
            rows={years}
            empty="No rates are loaded, so no file can be validated yet."
            columns={[
              { title: 'Plan year', cell: ({ year }) => year },
              {
                title: 'Rates',
                cell: ({ year, codes }) => (
                  <Link to={`/contacts/plans?year=${year}`}>{countOf(codes, 'enrollment code')}</Link>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Page>
  );
}

function RatesUpload(): ReactNode {
  const [file, setFile] = useState<File>();
  const form = useForm(
    { year: '' },
    {
      run: ({ year }) => {
        if (file && !/^\d{4}$/.test(year)) refuse('year', 'Give the year as four digits.');
        return upload<View<'PlanYear'>>(`/rates/${year}`, file, { method: 'PUT' });
      },
      onDone: () => setFile(undefined),
      notice: ({ year, codes }) => `${year} now has ${countOf(codes, 'enrollment code')}.`,
    },
  );
  const choose = (chosen: File): void => {
    setFile(chosen);
    form.set('year', /20\d\d/.exec(chosen.name)?.[0] ?? form.values.year);
  };
  return (
    <Card title="Load a year's rates">
      <Form form={form} submit="Load the rates">
        <FileDrop
          label="Rates file"
          hint="OPM's rates file as published, in Excel or CSV."
          file={file}
          onChoose={choose}
        />
        <Row>
          <TextField name="year" label="Plan year" inputMode="numeric" hint="Its present rates are replaced." />
        </Row>
      </Form>
    </Card>
  );
}
