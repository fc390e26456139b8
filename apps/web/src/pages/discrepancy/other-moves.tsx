import type { ReactNode } from 'react';
import { answerOf, api, Refused } from '../../api/client';
import { LongTextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { DialogButton } from '../../ui/dialog';
import { OfficeField } from '../../features/discrepancy/answer-fields';
import { at, type DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';

export function OtherMoves({ discrepancy }: DiscrepancyProps): ReactNode {
  return (
    <div className="buttons">
      {discrepancy.moves.includes('reopen') && (
        <DialogButton label="Withdraw the answer" title="Withdraw your answer">
          <Consequence discrepancy={discrepancy} />
          <NoteForm
            discrepancy={discrepancy}
            route="reopening"
            label="Why"
            submit="Withdraw"
            notice="It is open again."
          />
        </DialogButton>
      )}
      {discrepancy.moves.includes('assign') && (
        <DialogButton label="Assign to an office" title="Assign to an office">
          <Assignment discrepancy={discrepancy} />
        </DialogButton>
      )}
    </div>
  );
}

function Consequence({ discrepancy }: DiscrepancyProps): ReactNode {
  const received = discrepancy.actions.filter(({ sent, confirmed }) => sent || confirmed);
  if (received.length === 0)
    return discrepancy.actions.length > 0 && <p>It will not be sent, and any released form becomes a draft again.</p>;
  return (
    <p>
      The carrier already has it, and is told at once.{' '}
      {received.some(({ endsCoverage }) => endsCoverage) &&
        'CLER drafts a reinstatement, and the discrepancy stays with you until you have sent that.'}
    </p>
  );
}

interface NoteProps extends DiscrepancyProps {
  route: 'notes' | 'reopening';
  label: string;
  submit: string;
  notice: string;
}

export function NoteForm({ discrepancy, route, label, submit, notice }: NoteProps): ReactNode {
  const version = route === 'reopening' ? discrepancy.version : undefined;
  const form = useForm(
    { note: '' },
    {
      run: ({ note }) =>
        answerOf(api.POST(`/discrepancies/{id}/${route}`, { ...at(discrepancy), body: { note, version } })),
      notice,
    },
  );
  return (
    <Form form={form} submit={submit}>
      <LongTextField name="note" label={label} hint="The office and the carrier both read it." />
    </Form>
  );
}

function Assignment({ discrepancy }: DiscrepancyProps): ReactNode {
  const form = useForm(
    { office: '' },
    {
      run: async ({ office }) => {
        const { results } = await answerOf(
          api.POST('/discrepancies/assignments', { body: { ids: [discrepancy.id], office } }),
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
