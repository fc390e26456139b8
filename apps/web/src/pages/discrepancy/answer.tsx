import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { queryClient } from '../../api/queries';
import { useSetting } from '../../frame/setting';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { Alert } from '../../ui/alert';
import { Button } from '../../ui/button';
import { useNotices } from '../../ui/notices';
import { Card } from '../../ui/page';
import { Codes, Due } from '../../ui/values';
import {
  BLANK_ANSWER,
  ConfirmationFields,
  confirmationOf,
  ResolutionFields,
  resolutionOf,
  useNeeds,
} from './answer-fields';
import { at, showLatestOnConflict, type CaseProps } from './case-file';
import { BeginForm } from './case-forms';
import { OtherMoves } from './other-moves';
import { useArrival, useGoToNext } from './stepping';

const WAITING = {
  open: 'It waits for the payroll office.',
  disputed: 'It waits for the payroll office to answer again.',
  'awaiting-carrier': 'It waits for the carrier.',
  resolved: 'Nothing more is needed.',
  cleared: 'The latest reconciliation no longer finds it, so it needs no answer.',
};

export function Answer({ file }: CaseProps): ReactNode {
  const { nameOf } = useSetting();
  const { moves, nextDeadline } = file;
  const isMine = moves.includes('resolve') || moves.includes('confirm');
  const officeSays = moves.includes('confirm') ? 'The office asks you to act' : "The office's answer";
  return (
    <Card title={isMine ? 'Your answer' : 'Answer'}>
      {nextDeadline && (
        <p className="hint">
          {nextDeadline.title}: <Due day={nextDeadline.day} />
        </p>
      )}
      <Said title={officeSays} codes={[file.reason, file.action]} note={file.officeNote}>
        {file.referredTo && `Referred to ${nameOf(file.referredTo)}.`}
      </Said>
      <Said title="The carrier's response" codes={[file.response]} note={file.carrierNote} />
      {isMine ? <AnswerForm file={file} /> : <p>{WAITING[file.state]}</p>}
      <OtherMoves file={file} />
    </Card>
  );
}

interface SaidProps {
  title: string;
  codes: (number | null)[];
  note: string | null;
  children?: ReactNode;
}

function Said({ title, codes, note, children }: SaidProps): ReactNode {
  if (!codes.some(Boolean)) return null;
  return (
    <div className="said">
      <h3>{title}</h3>
      <Codes codes={codes} />
      {note && <q className="written">{note}</q>} {children}
    </div>
  );
}

function AnswerForm({ file }: CaseProps): ReactNode {
  const { isAnswering, answer } = useArrival();
  // On a narrow screen the answer lies below the records, which must be seen first.
  const autoFocus = isAnswering && matchMedia('(width >= 64rem)').matches;
  const { tell } = useNotices();
  const goToNext = useGoToNext(file);
  const isOffice = file.moves.includes('resolve');
  const { id, version } = file;
  const form = useForm(answer ?? BLANK_ANSWER, {
    run: (typed) =>
      answerOf(
        isOffice
          ? api.POST('/discrepancies/{id}/resolution', { ...at(file), body: { ...resolutionOf(typed), version } })
          : api.POST('/discrepancies/{id}/confirmation', { ...at(file), body: { ...confirmationOf(typed), version } }),
      ).catch(showLatestOnConflict),
    refreshes: false,
    onDone: async (_, button) => {
      if (button === 'stay') await queryClient.invalidateQueries();
      const wasLast = button !== 'stay' && !(await goToNext());
      tell(`Discrepancy ${id} is answered.${wasLast ? ' Here is the list again.' : ''}`);
    },
  });
  const lacksForm = useNeeds(form.values).includes('form') && !file.hasReleasedForm;
  const stay = (
    <Button type="submit" value="stay">
      Save
    </Button>
  );
  return (
    <>
      <Form form={form} submit="Save and next" buttons={stay}>
        <fieldset aria-label={`For ${file.name}, code ${file.codes.join(' and ')}`}>
          {isOffice ? (
            <ResolutionFields
              typed={form.values}
              autoFocus={autoFocus}
              carrierCanAct={file.moves.includes('ask-carrier')}
            />
          ) : (
            <ConfirmationFields typed={form.values} autoFocus={autoFocus} />
          )}
        </fieldset>
        <div role="status">
          {lacksForm && (
            <Alert tone="info">
              <p>This action needs a released form. Your answer is kept while you fill one in.</p>
              <BeginForm file={file} answer={form.values} />
            </Alert>
          )}
        </div>
      </Form>
      <p className="hint shortcut">
        <kbd>Ctrl</kbd> + <kbd>Enter</kbd> saves and opens the next.
      </p>
    </>
  );
}
