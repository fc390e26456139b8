import { use, useState } from 'react';
import { useAction, type Action } from '../api/actions';
import { Refused, type Problem } from '../api/client';
import { CloseDialog } from '../ui/dialog';

export interface FormState<Values = unknown, Result = unknown> {
  values: Values;
  replace: (values: Values) => void;
  /** Fields are named by their path, as the API's problems name them: `enrollee.address.zip`. */
  get: (name: string) => unknown;
  set: (name: string, value: unknown) => void;
  /** `button` is the value of the submit button that was pressed. */
  submit: (button: string) => void;
  isBusy: boolean;
  error: Error | null;
  problems: Problem[];
  result: Result | undefined;
}

interface Sending<Values, Result> extends Omit<Action<Result, string>, 'run'> {
  run: (values: Values, button: string) => Promise<Result>;
  staysOpen?: boolean;
}

/** What is typed, and its sending. A refusal changes nothing that was typed; a success closes the form's dialog. */
export function useForm<Values extends object, Result>(
  initial: Values,
  { staysOpen, run, onDone, ...wanted }: Sending<Values, Result>,
): FormState<Values, Result> {
  const [values, replace] = useState(initial);
  const close = use(CloseDialog);
  const { mutate, isPending, error, data } = useAction({
    ...wanted,
    run: (button: string) => run(values, button),
    onDone,
  });
  return {
    values,
    replace,
    get: (name) => name.split('.').reduce<unknown>((part, key) => (part as Tree | undefined)?.[key], values),
    set: (name, value) => replace((before) => withValue(before, name.split('.'), value) as Values),
    submit: (button) => {
      if (!isPending) mutate(button, { onSuccess: staysOpen ? undefined : close });
    },
    isBusy: isPending,
    error,
    problems: error instanceof Refused ? error.problems.map(withoutWrapper) : [],
    result: data,
  };
}

/** A refusal of one field that the page itself can make. */
export function refuse(where: string, message: string): never {
  throw new Refused(400, { detail: 'Correct this field and try again.', problems: [{ where, message }] });
}

export function withoutWrapper({ where, message }: Problem): Problem {
  return { where: where.replace(/^(content|fields)\./, ''), message };
}

type Tree = Record<string, unknown>;

function withValue(tree: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const changed = withValue((tree as Tree)[key], rest, value);
  return Array.isArray(tree) ? tree.with(Number(key), changed) : { ...(tree as Tree), [key]: changed };
}
