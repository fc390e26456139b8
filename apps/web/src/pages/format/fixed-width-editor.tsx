import { useId, useState, type ReactNode } from 'react';
import type { Problem } from '../../api/client';
import { Options } from '../../inputs/choices';
import { Row } from '../../inputs/form';
import { Card } from '../../ui/page';
import { kindOf, labelOf, type EditorProps } from '../../features/transmissions/format-fields';
import { draftOf, guessDraft, layoutOf, type RecordDraft, type RecordType, type StoredLayout } from './layout-draft';
import { PreviewAndSave } from './preview-and-save';
import { usePreview, useSample, useSettled } from './queries';
import { RecordPlaces } from './record-places';

const DETAILS_SHOWN = 4;
const LONGEST_RECORD = 2000;

const CONTROL_RECORDS = {
  header: { title: 'The first line', question: 'The first line is' },
  footer: { title: 'The last line', question: 'The last line is' },
};

export function FixedWidthEditor({ submitterId, choice, sample: uncut, saved }: EditorProps): ReactNode {
  const [draft, setDraft] = useState(() =>
    kindOf(saved) === 'fixed-width' ? draftOf(saved as StoredLayout) : guessDraft(uncut.lines, uncut.lastLine),
  );
  const length = useSettled(Number(draft.length));
  const isCut = !uncut.hasLineBreaks && Number.isInteger(length) && length > 0 && length <= LONGEST_RECORD;
  const { lines, lastLine, fields } = useSample(submitterId, choice, isCut ? length : undefined).data ?? uncut;
  const format = { ...layoutOf(draft), headings: saved?.headings };
  const preview = usePreview(submitterId, choice, format);
  const problems = preview.query.data?.formatProblems ?? [];
  const problemsAt = (start: string): Problem[] =>
    problems.flatMap(({ where, message }) =>
      where.startsWith(start) ? { where: where.slice(start.length), message } : [],
    );
  const change = (type: RecordType, changes: Partial<RecordDraft>): void =>
    setDraft({ ...draft, [type]: { ...draft[type], ...changes } });
  const details = lines
    .slice(draft.header.origin === 'none' ? 0 : 1)
    .filter((line) => draft.footer.origin === 'none' || line !== lastLine)
    .slice(0, DETAILS_SHOWN);
  const missing = fields.detail.filter(({ name, isRequired }) => isRequired && !(name in format.fields));

  return (
    <>
      <Card title="2. Say where each field is">
        <p>
          This file has its fields in fixed positions.{' '}
          {!uncut.hasLineBreaks && 'It has no line breaks: give the record length first, so that the records line up.'}
        </p>
        <Settings>
          <TextSetting
            label="Record length"
            hint="The number of positions in an enrollee's line."
            value={draft.length}
            problem={draft.length && problemsAt('length')[0]?.message}
            onChange={(typed) => setDraft({ ...draft, length: typed.trim() })}
          />
          <TextSetting
            label="An enrollee's line begins with"
            hint="A mark such as D. Leave it blank if the line begins with a field."
            value={draft.detail.begins}
            problem={problemsAt('begins')[0]?.message}
            onChange={(begins) => change('detail', { begins })}
          />
        </Settings>
        <RecordPlaces
          noun="enrollee lines"
          lines={details}
          fields={fields.detail}
          places={draft.detail.places}
          problems={problemsAt('fields.')}
          onChange={(places) => change('detail', { places })}
        />
        {(['header', 'footer'] as const).map((type) => (
          <fieldset key={type}>
            <legend>
              <h3>{CONTROL_RECORDS[type].title}</h3>
            </legend>
            <Settings>
              <Origin type={type} value={draft[type].origin} onChange={(origin) => change(type, { origin })} />
              {draft[type].origin === 'own' && (
                <TextSetting
                  label={`The ${type} begins with`}
                  hint={`The letters that mark it, such as ${type === 'header' ? 'HDR' : 'TRL'}.`}
                  value={draft[type].begins}
                  problem={problemsAt(`${type}.begins`)[0]?.message}
                  onChange={(begins) => change(type, { begins })}
                />
              )}
            </Settings>
            {draft[type].origin === 'own' && (
              <RecordPlaces
                noun={type}
                lines={[type === 'header' ? (lines[0] ?? '') : lastLine]}
                fields={fields[type]}
                places={draft[type].places}
                problems={problemsAt(`${type}.fields.`)}
                onChange={(places) => change(type, { places })}
              />
            )}
          </fieldset>
        ))}
      </Card>
      <PreviewAndSave {...{ submitterId, format, preview, saved }} missing={missing.map(({ name }) => labelOf(name))} />
    </>
  );
}

function Settings({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="record-settings">
      <Row>{children}</Row>
    </div>
  );
}

interface Setting<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

function TextSetting(props: Setting<string> & { label: string; hint: string; problem?: string }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{props.label}</label>
      <input
        id={id}
        className="usa-input"
        autoComplete="off"
        spellCheck={false}
        aria-invalid={Boolean(props.problem)}
        aria-describedby={`${id}-about`}
        value={props.value}
        onChange={({ target }) => props.onChange(target.value)}
      />
      <div id={`${id}-about`}>
        {props.problem && <span className="usa-error-message">{props.problem}</span>}
        <span className="hint">{props.hint}</span>
      </div>
    </div>
  );
}

function Origin({ type, value, onChange }: Setting<RecordDraft['origin']> & { type: 'header' | 'footer' }): ReactNode {
  const id = useId();
  const choices = {
    own: `A ${type} of our own`,
    standard: `CLER's standard ${type}`,
    none: `An enrollee: there is no ${type}`,
  };
  return (
    <div className="field">
      <label htmlFor={id}>{CONTROL_RECORDS[type].question}</label>
      <select
        id={id}
        className="usa-select"
        value={value}
        onChange={({ target }) => onChange(target.value as RecordDraft['origin'])}
      >
        <Options choices={choices} value={value} />
      </select>
    </div>
  );
}
