import { useId, type ComponentProps, type ReactNode } from 'react';
import { Options, type Choices } from './choices';
import { useField } from './form';

interface FieldProps {
  name: string;
  label: string;
  hint?: ReactNode;
}

interface Control {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

function Labeled({ name, label, hint, children }: FieldProps & { children: (c: Control) => ReactNode }): ReactNode {
  const { problem } = useField(name);
  const id = useId();
  return (
    <div className="field" data-field={name}>
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-invalid': Boolean(problem), 'aria-describedby': `${id}-about` })}
      <div id={`${id}-about`}>
        {problem && <span className="usa-error-message">{problem}</span>}
        {hint && <span className="hint">{hint}</span>}
      </div>
    </div>
  );
}

export function TextField({ name, label, hint, ...input }: FieldProps & ComponentProps<'input'>): ReactNode {
  const { value, set } = useField(name);
  return (
    <Labeled {...{ name, label, hint }}>
      {(control) => (
        <input
          className="usa-input"
          name={name}
          autoComplete="off"
          spellCheck={false}
          {...input}
          {...control}
          value={value as string}
          onChange={({ target }) => set(target.value)}
        />
      )}
    </Labeled>
  );
}

export function DayField(props: FieldProps): ReactNode {
  return <TextField type="date" max="9999-12-31" {...props} />;
}

export function LongTextField({ rows = 3, ...field }: FieldProps & { rows?: number }): ReactNode {
  const { value, set } = useField(field.name);
  return (
    <Labeled {...field}>
      {(control) => (
        <textarea
          className="usa-textarea"
          rows={rows}
          {...control}
          value={value as string}
          onChange={({ target }) => set(target.value)}
        />
      )}
    </Labeled>
  );
}

interface SelectProps extends FieldProps {
  choices: Choices;
  /** The label of choosing nothing, where that is allowed or is how the field begins. */
  blank?: string;
  autoFocus?: boolean;
}

export function SelectField({ choices, blank, autoFocus, ...field }: SelectProps): ReactNode {
  const { value, set } = useField(field.name);
  return (
    <Labeled {...field}>
      {(control) => (
        <select
          className="usa-select"
          autoFocus={autoFocus}
          {...control}
          value={value as string}
          onChange={({ target }) => set(target.value)}
        >
          <Options choices={choices} blank={blank} value={value as string} />
        </select>
      )}
    </Labeled>
  );
}

/** True, false, or null while it is unanswered. */
export function YesNoField(field: FieldProps): ReactNode {
  const { value, set } = useField(field.name);
  const chosen = JSON.stringify(value);
  return (
    <Labeled {...field}>
      {(control) => (
        <select
          className="usa-select"
          {...control}
          value={chosen}
          onChange={({ target }) => set(JSON.parse(target.value))}
        >
          <Options choices={{ null: 'Not stated', true: 'Yes', false: 'No' }} value={chosen} />
        </select>
      )}
    </Labeled>
  );
}

export function CheckField({ name, label }: Omit<FieldProps, 'hint'>): ReactNode {
  const { value, set, problem } = useField(name);
  return (
    <label className="check" data-field={name}>
      <input type="checkbox" checked={value as boolean} onChange={({ target }) => set(target.checked)} /> {label}
      {problem && <span className="usa-error-message">{problem}</span>}
    </label>
  );
}
