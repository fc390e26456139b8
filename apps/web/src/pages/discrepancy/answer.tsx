import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { queryClient } from '../../api/queries';
import { useSetting } from '../../frame/setting';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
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
  type TypedAnswer,
} from './answer-fields';
import { at, showLatestOnConflict, type CaseProps } from './discrepancy-detail';
import { CarrierRequestFields, useAsksCarrier } from './carrier-request-fields';
import { CarrierActions, CoverageAlerts } from './coverage-alerts';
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
  const isMine = moves.includes('ask-carrier') || moves.includes('resolve') || moves.includes('dispute');
  const officeSays = moves.includes('dispute') ? 'The office asks you to act' : "The office's answer";
  return (
    <Card title={isMine ? 'Your answer' : 'Answer'}>
      <CoverageAlerts file={file} />
      {nextDeadline && (
        <p className="hint">
          {nextDeadline.title}: <Due day={nextDeadline.day} />
        </p>
      )}
      <Said title={officeSays} codes={[file.reason, file.action]} note={file.officeNote}>
        {file.referredTo && `Referred to ${nameOf(file.referredTo)}.`}
      </Said>
      <CarrierActions file={file} />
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
  const isOffice = !file.moves.includes('dispute');
  const { id, version } = file;
  const requestOf = ({ form, despitePayment }: TypedAnswer): { form?: number; despitePayment?: boolean } =>
    asksCarrier ? { form: Number(form) || undefined, despitePayment } : {};
  const form = useForm(answer ?? BLANK_ANSWER, {
    run: (typed) =>
      answerOf(
        isOffice
          ? api.POST('/discrepancies/{id}/resolution', {
              ...at(file),
              body: { ...resolutionOf(typed), ...requestOf(typed), version },
            })
          : api.POST('/discrepancies/{id}/confirmation', { ...at(file), body: { ...confirmationOf(typed), version } }),
      ).catch(showLatestOnConflict),
    refreshes: false,
    onDone: async (_, button) => {
      if (button === 'stay') await queryClient.invalidateQueries();
      const wasLast = button !== 'stay' && !(await goToNext());
      tell(`Discrepancy ${id} is answered.${wasLast ? ' Here is the list again.' : ''}`);
    },
  });
  const asksCarrier: boolean = useAsksCarrier(form.values);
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
        <div role="status">{isOffice && <CarrierRequestFields file={file} typed={form.values} />}</div>
      </Form>
      <p className="hint shortcut">
        <kbd>Ctrl</kbd> + <kbd>Enter</kbd> saves and opens the next.
      </p>
    </>
  );
}
