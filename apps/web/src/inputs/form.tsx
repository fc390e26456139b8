import {
  createContext,
  use,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type MouseEvent,
  type ReactNode,
} from 'react';
import type { Problem } from '../api/client';
import { Alert, ProblemList } from '../ui/alert';
import { Button } from '../ui/button';
import { CloseDialog } from '../ui/dialog';
import type { FormState } from './use-form';

type AnyForm = Omit<FormState, 'replace'>;

const FormContext = createContext<AnyForm | null>(null);

interface Props {
  form: AnyForm;
  /** The label of the main button, which Enter and Ctrl+Enter press. */
  submit?: string;
  buttons?: ReactNode;
  /** Problems that are known before the form is sent. */
  foreseen?: Problem[];
  children: ReactNode;
}

export function Form({ form, submit, buttons, foreseen = [], children }: Props): ReactNode {
  const element = useRef<HTMLFormElement>(null);
  const close = use(CloseDialog);
  const { error } = form;
  useEffect(() => {
    const target = (selector: string): HTMLElement | null | undefined => element.current?.querySelector(selector);
    const first = error && (target('[aria-invalid=true]') ?? target('.form-error'));
    first?.closest('details')?.setAttribute('open', '');
    first?.focus();
  }, [error]);
  // A problem that no field on the page can show goes into the summary.
  const [shown, setShown] = useState<string[]>([]);
  useLayoutEffect(() => {
    const fields = element.current?.querySelectorAll<HTMLElement>('[data-field]') ?? [];
    if (error) setShown(Array.from(fields, ({ dataset }) => dataset.field ?? ''));
  }, [error]);
  const hasNoField = (problem: Problem): boolean => !shown.some((name) => concerns(problem, name));
  return (
    <form
      ref={element}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        form.submit(event.nativeEvent.submitter?.getAttribute('value') ?? '');
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
        event.preventDefault();
        event.stopPropagation();
        form.submit('');
      }}
    >
      {error && (
        <div className="form-error" tabIndex={-1}>
          <Alert tone="error">
            {error.message}
            <ProblemList problems={form.problems.filter(hasNoField)} />
          </Alert>
        </div>
      )}
      <FormContext value={{ ...form, problems: [...form.problems, ...foreseen] }}>{children}</FormContext>
      <div className="buttons form-buttons">
        {submit && (
          <Button look="primary" type="submit" aria-busy={form.isBusy} onClick={ignoreSecondClick}>
            {submit}
          </Button>
        )}
        {buttons}
        {close && (
          <Button look="link" onClick={close}>
            Cancel
          </Button>
        )}
      </div>
    </form>
  );
}

/** The second half of a double click could land on the same button of the next enrollee. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}

/** A list that is typed into one field has its problems at `pois.3`. */
const concerns = ({ where }: Problem, name: string): boolean => where === name || where.startsWith(`${name}.`);

export function useField(name: string): { value: unknown; set: (value: unknown) => void; problem?: string } {
  const form = use(FormContext);
  if (!form) throw new Error('A field needs a form around it.');
  const problem = form.problems.find((one) => concerns(one, name))?.message;
  return { value: form.get(name), set: (value) => form.set(name, value), problem };
}

/** Fields side by side, as many as fit. */
export function Row({ children }: { children: ReactNode }): ReactNode {
  return <div className="field-row">{children}</div>;
}
