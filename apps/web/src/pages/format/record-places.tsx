import { useId, useState, type ReactNode } from 'react';
import type { Problem } from '../../api/client';
import { Options } from '../../inputs/choices';
import { Button } from '../../ui/button';
import { Table } from '../../ui/table';
import { formatLabelOf, labelOf, type FormatField } from '../../features/transmissions/format-fields';
import { likelyFormatOf, NO_PLACE, spanOf, textAt, type Place } from './layout-draft';
import { SampleLines, type Span } from './sample-lines';

interface Props {
  /** As in "the header". */
  noun: string;
  lines: string[];
  fields: FormatField[];
  places: Record<string, Place>;
  /** By the field's name. */
  problems: Problem[];
  onChange: (places: Record<string, Place>) => void;
}

/** Where each field lies in one type of record: typed as positions, or selected in the sample. */
export function RecordPlaces({ noun, lines, fields, places, problems, onChange }: Props): ReactNode {
  const id = useId();
  const [focused, setFocused] = useState('');
  const [selected, setSelected] = useState<Span | null>(null);
  const [showsAll, setShowsAll] = useState(false);
  const placeOf = (name: string): Place => places[name] ?? NO_PLACE;
  const change = (name: string, changes: Partial<Place>): void => {
    const place = { ...placeOf(name), ...changes };
    const shown = likelyFormatOf(textAt(lines[0] ?? '', place));
    const isOffered = fields.some((field) => field.name === name && field.formats.includes(shown));
    onChange({ ...places, [name]: isOffered && !changes.format ? { ...place, format: shown } : place });
  };
  const assign = (name: string, { start, length }: Span): void => {
    change(name, { from: String(start), to: String(start + length - 1) });
    setFocused(name);
    setSelected(null);
  };
  const problemOf = (name: string): string | undefined => {
    const { from, to } = placeOf(name);
    if (spanOf(placeOf(name))) return problems.find(({ where }) => where === name)?.message;
    return (from || to) && name !== focused ? 'Give its first and its last position, counted from 1.' : undefined;
  };
  const positionInput = (name: string, end: 'from' | 'to'): ReactNode => (
    <input
      className="usa-input position"
      inputMode="numeric"
      autoComplete="off"
      aria-label={`${labelOf(name)}, ${end} position`}
      aria-invalid={Boolean(problemOf(name))}
      aria-describedby={`${id}-${name}`}
      value={placeOf(name)[end]}
      onFocus={() => {
        setFocused(name);
        setSelected(null);
      }}
      onChange={({ target }) => change(name, { [end]: target.value.trim() })}
    />
  );
  const shown = fields.filter(({ name, isUsual }) => showsAll || isUsual || name in places);
  return (
    <div className="places">
      <div className="places-sample">
        <SampleLines
          label={`The sample's ${noun}`}
          lines={lines}
          placed={Object.values(places).flatMap((place) => spanOf(place) ?? [])}
          current={selected ?? spanOf(placeOf(focused))}
          onSelect={setSelected}
        />
        <div className="selection" role="status">
          {selected ? (
            <>
              <b>
                What is in positions {selected.start}–{selected.start + selected.length - 1}?
              </b>
              {fields
                .filter((field) => shown.includes(field))
                .map(({ name }) => (
                  <Button key={name} onClick={() => assign(name, selected)}>
                    {labelOf(name)}
                  </Button>
                ))}
              {shown.length < fields.length && (
                <Button look="link" onClick={() => setShowsAll(true)}>
                  Something else
                </Button>
              )}
            </>
          ) : (
            <span className="hint">Drag across a field in the sample, or type its positions below.</span>
          )}
        </div>
      </div>
      <Table
        caption={`The fields of the ${noun}`}
        rows={shown.map((field) => ({ ...field, id: field.name }))}
        columns={[
          { title: 'Field', cell: (field) => <FieldName {...field} /> },
          { title: 'From', cell: ({ name }) => positionInput(name, 'from') },
          { title: 'To', cell: ({ name }) => positionInput(name, 'to') },
          {
            title: 'Written as',
            cell: ({ name, formats }) =>
              formats.length > 0 && (
                <select
                  className="usa-select"
                  aria-label={`${labelOf(name)}, written as`}
                  value={placeOf(name).format || formats[0]}
                  onChange={({ target }) => change(name, { format: target.value })}
                >
                  <Options choices={formats.map((format) => [format, formatLabelOf(name, format)] as const)} value="" />
                </select>
              ),
          },
          {
            title: 'In the sample',
            cell: ({ name }) => (
              <div id={`${id}-${name}`}>
                <Examples values={lines.slice(0, 3).map((line) => textAt(line, placeOf(name)).trim())} />
                {problemOf(name) && <span className="usa-error-message">{problemOf(name)}</span>}
              </div>
            ),
          },
        ]}
      />
      {fields.some(({ isUsual }) => !isUsual) && (
        <p>
          <Button look="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show only the usual fields' : 'Show more fields'}
          </Button>
        </p>
      )}
    </div>
  );
}

export function FieldName({ name, isRequired }: FormatField): ReactNode {
  return (
    <>
      {labelOf(name)} {isRequired && <span className="hint">(required)</span>}
    </>
  );
}

export function Examples({ values }: { values: string[] }): ReactNode {
  return <span className="examples">{values.map((value, index) => value && <code key={index}>{value}</code>)}</span>;
}
