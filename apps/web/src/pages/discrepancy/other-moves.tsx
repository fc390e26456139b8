import type { ReactNode } from 'react';
import { answerOf, api, Refused } from '../../api/client';
import { LongTextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { DialogButton } from '../../ui/dialog';
import { OfficeField } from './answer-fields';
import { at, type CaseProps } from './discrepancy-detail';

export function OtherMoves({ file }: CaseProps): ReactNode {
  return (
    <div className="buttons">
      {file.moves.includes('reopen') && (
        <DialogButton label="Withdraw the answer" title="Withdraw your answer">
          <Consequence file={file} />
          <NoteForm file={file} route="reopening" label="Why" submit="Withdraw" notice="It is open again." />
        </DialogButton>
      )}
      {file.moves.includes('assign') && (
        <DialogButton label="Assign to an office" title="Assign to an office">
          <Assignment file={file} />
        </DialogButton>
      )}
    </div>
  );
}

function Consequence({ file }: CaseProps): ReactNode {
  const received = file.actions.filter(({ sent, confirmed }) => sent || confirmed);
  if (received.length === 0)
    return file.actions.length > 0 && <p>It will not be sent, and any released form becomes a draft again.</p>;
  return (
    <p>
      The carrier already has it, and is told at once.{' '}
      {received.some(({ endsCoverage }) => endsCoverage) &&
        'CLER drafts a reinstatement, and the discrepancy stays with you until you have sent that.'}
    </p>
  );
}

interface NoteProps extends CaseProps {
  route: 'notes' | 'reopening';
  label: string;
  submit: string;
  notice: string;
}

export function NoteForm({ file, route, label, submit, notice }: NoteProps): ReactNode {
  const version = route === 'reopening' ? file.version : undefined;
  const form = useForm(
    { note: '' },
    {
      run: ({ note }) => answerOf(api.POST(`/discrepancies/{id}/${route}`, { ...at(file), body: { note, version } })),
      notice,
    },
  );
  return (
    <Form form={form} submit={submit}>
      <LongTextField name="note" label={label} hint="The office and the carrier both read it." />
    </Form>
  );
}

function Assignment({ file }: CaseProps): ReactNode {
  const form = useForm(
    { office: '' },
    {
      run: async ({ office }) => {
        const { results } = await answerOf(
          api.POST('/discrepancies/assignments', { body: { ids: [file.id], office } }),
        );
        if (!results[0]?.ok) throw new Refused(409, results[0]);
      },
      notice: 'It is assigned, and the office has been told.',
    },
  );
  return (
    <Form form={form} submit="Assign">
      <OfficeField name="office" label="Payroll office" />
    </Form>
  );
}
