import type { ReactNode } from 'react';
import { useAction, type Action } from '../api/actions';
import { Form } from '../inputs/form';
import { useForm } from '../inputs/use-form';
import { Button, type Looks } from './button';
import { DialogButton } from './dialog';
import { useNotices } from './notices';

type Props<Result> = Action<Result> & Looks & { children: ReactNode };

export function ActionButton<Result>({ look, children, ...wanted }: Props<Result>): ReactNode {
  const { warn } = useNotices();
  const { mutate, isPending } = useAction(wanted);
  const act = (): void => {
    if (!isPending) mutate(undefined, { onError: ({ message }) => warn(message) });
  };
  return (
    <Button look={look} aria-busy={isPending} onClick={act}>
      {children}
    </Button>
  );
}

interface Question {
  label: string;
  /** The dialog's title. */
  question: string;
}

/** An action that is hard to undo. The children say what will happen. */
export function ConfirmButton<Result>({ look, question, ...rest }: Props<Result> & Question): ReactNode {
  return (
    <DialogButton look={look} label={rest.label} title={question}>
      <Confirmation {...rest} />
    </DialogButton>
  );
}

function Confirmation<Result>({ label, children, run, onDone, ...rest }: Props<Result> & { label: string }): ReactNode {
  const form = useForm({}, { ...rest, run: () => run(), onDone: (result) => onDone?.(result) });
  return (
    <Form form={form} submit={label}>
      <p>{children}</p>
    </Form>
  );
}
