import { useState, type ReactNode } from 'react';
import { Options } from '../../inputs/choices';
import { Card } from '../../ui/page';
import { Table } from '../../ui/table';
import { labelOf, type EditorProps } from '../../features/transmissions/format-fields';
import { PreviewAndSave } from './preview-and-save';
import { usePreview } from './queries';
import { Examples } from './record-places';

export function HeadingsEditor({ submitterId, choice, sample, saved }: EditorProps): ReactNode {
  const [chosen, setChosen] = useState<Record<string, string | null>>({});
  const format = { ...(saved ?? { format: 'table' as const }), headings: { ...saved?.headings, ...chosen } };
  const preview = usePreview(submitterId, choice, format);
  const readingOf = ({ heading, understoodAs }: (typeof sample.columns)[number]): string =>
    (Object.hasOwn(chosen, heading) ? chosen[heading] : understoodAs) ?? '';
  const choose = (heading: string, name: string): void => {
    // A field comes from one column, so the one that held it gives way.
    const displaced = sample.columns.filter((column) => name && readingOf(column) === name);
    setChosen({
      ...chosen,
      ...Object.fromEntries(displaced.map((one) => [one.heading, null])),
      [heading]: name || null,
    });
  };
  return (
    <>
      <Card title="2. Say what each column holds">
        <p>This is a roster. CLER remembers a column by its heading, so the order of the columns may change.</p>
        <div className="places">
          <Table
            caption="The sample's columns"
            rows={sample.columns}
            empty="The sample has no columns."
            columns={[
              {
                title: 'Column',
                cell: ({ letter, heading }) => (
                  <>
                    <span className="quiet">{letter}</span> <b>{heading}</b>
                  </>
                ),
              },
              {
                title: 'Holds',
                cell: (column) =>
                  column.heading ? (
                    <select
                      className="usa-select"
                      aria-label={`Column ${column.letter}, ${column.heading}, holds`}
                      value={readingOf(column)}
                      onChange={({ target }) => choose(column.heading, target.value)}
                    >
                      <Options
                        blank="Nothing that CLER needs"
                        choices={sample.fields.roster.map((name) => [name, labelOf(name)] as const)}
                        value={readingOf(column)}
                      />
                    </select>
                  ) : (
                    'To use it, give it a heading.'
                  ),
              },
              { title: 'In the sample', cell: ({ examples }) => <Examples values={examples} /> },
            ]}
          />
        </div>
      </Card>
      <PreviewAndSave {...{ submitterId, format, preview, saved }} />
    </>
  );
}
