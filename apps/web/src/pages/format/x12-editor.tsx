import { useState, type ReactNode } from 'react';
import { Options } from '../../inputs/choices';
import { Card } from '../../ui/page';
import { Table } from '../../ui/table';
import { kindOf, labelOf, type EditorProps } from '../../features/transmissions/format-fields';
import { PreviewAndSave } from './preview-and-save';
import { usePreview } from './queries';
import { Examples } from './record-places';

export function X12Editor({ submitterId, choice, sample, saved }: EditorProps): ReactNode {
  const [moved, setMoved] = useState((kindOf(saved) === 'x12-834' ? saved?.fields : {}) as Record<string, string>);
  const fields = Object.fromEntries(Object.entries(moved).filter(([, place]) => place));
  const format = { format: 'x12-834' as const, fields, headings: saved?.headings };
  const preview = usePreview(submitterId, choice, format);
  const examplesAt = (wanted: string | null): string[] =>
    sample.places.flatMap(({ place, example }) => (place === wanted ? example : []));
  return (
    <>
      <Card title="2. Say which segment holds each field">
        <p>This is an X12 834. Change only the fields that your file has in another place than usual.</p>
        <div className="places">
          <Table
            caption="The places of the fields"
            rows={sample.fields.detail}
            columns={[
              { title: 'Field', cell: ({ name }) => labelOf(name) },
              {
                title: 'Place',
                cell: ({ name, x12Place }) => (
                  <select
                    className="usa-select"
                    aria-label={`${labelOf(name)}, place`}
                    value={fields[name] ?? ''}
                    onChange={({ target }) => setMoved({ ...moved, [name]: target.value })}
                  >
                    <Options
                      blank={x12Place ? `As usual: ${x12Place}` : 'Not in the file'}
                      choices={sample.places.map(({ place, example }) => [place, `${place} (${example})`] as const)}
                      value={fields[name] ?? ''}
                    />
                  </select>
                ),
              },
              {
                title: 'In the sample',
                cell: ({ name, x12Place }) => {
                  const values = examplesAt(fields[name] ?? x12Place);
                  return values.length > 0 ? <Examples {...{ values }} /> : <span className="hint">Nothing</span>;
                },
              },
            ]}
          />
        </div>
      </Card>
      <PreviewAndSave {...{ submitterId, format, preview, saved }} />
    </>
  );
}
