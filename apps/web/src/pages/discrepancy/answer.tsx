import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { queryClient } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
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
} from '../../features/discrepancy/answer-fields';
import { at, showLatestOnConflict, type DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';
import { CarrierRequestFields, useAsksCarrier } from './carrier-request-fields';
import { CarrierActions, CoverageAlerts } from '../../features/discrepancy/coverage-alerts';
import { OtherMoves } from './other-moves';
import { useNavigationState, useGoToNext } from '../../features/discrepancy/navigation';

const WAITING = {
  open: 'It waits for the payroll office.',
  disputed: 'It waits for the payroll office to answer again.',
  'awaiting-carrier': 'It waits for the carrier.',
  resolved: 'Nothing more is needed.',
  cleared: 'The latest reconciliation no longer finds it, so it needs no answer.',
};

export function Answer({ discrepancy }: DiscrepancyProps): ReactNode {
  const { nameOf } = useAppData();
  const { moves, nextDeadline } = discrepancy;
  const isMine = moves.includes('ask-carrier') || moves.includes('resolve') || moves.includes('dispute');
  const officeSays = moves.includes('dispute') ? 'The office asks you to act' : "The office's answer";
  return (
    <Card title={isMine ? 'Your answer' : 'Answer'}>
      <CoverageAlerts discrepancy={discrepancy} />
      {nextDeadline && (
        <p className="hint">
          {nextDeadline.title}: <Due day={nextDeadline.day} />
        </p>
      )}
      <Said title={officeSays} codes={[discrepancy.reason, discrepancy.action]} note={discrepancy.officeNote}>
        {discrepancy.referredTo && `Referred to ${nameOf(discrepancy.referredTo)}.`}
      </Said>
      <CarrierActions discrepancy={discrepancy} />
      <Said title="The carrier's response" codes={[discrepancy.response]} note={discrepancy.carrierNote} />
      {isMine ? <AnswerForm discrepancy={discrepancy} /> : <p>{WAITING[discrepancy.state]}</p>}
      <OtherMoves discrepancy={discrepancy} />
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

function AnswerForm({ discrepancy }: DiscrepancyProps): ReactNode {
  const { isAnswering, answer } = useNavigationState();
  // On a narrow screen the answer lies below the records, which must be seen first.
  const autoFocus = isAnswering && matchMedia('(width >= 64rem)').matches;
  const { tell } = useNotices();
  const goToNext = useGoToNext(discrepancy);
  const isOffice = !discrepancy.moves.includes('dispute');
  const { id, version } = discrepancy;
  const requestOf = ({ form, despitePayment }: TypedAnswer): { form?: number; despitePayment?: boolean } =>
    asksCarrier ? { form: Number(form) || undefined, despitePayment } : {};
  const form = useForm(answer ?? BLANK_ANSWER, {
    run: (typed) =>
      answerOf(
        isOffice
          ? api.POST('/discrepancies/{id}/resolution', {
              ...at(discrepancy),
              body: { ...resolutionOf(typed), ...requestOf(typed), version },
            })
          : api.POST('/discrepancies/{id}/confirmation', {
              ...at(discrepancy),
              body: { ...confirmationOf(typed), version },
            }),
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
        <fieldset aria-label={`For ${discrepancy.name}, code ${discrepancy.codes.join(' and ')}`}>
          {isOffice ? (
            <ResolutionFields
              typed={form.values}
              autoFocus={autoFocus}
              carrierCanAct={discrepancy.moves.includes('ask-carrier')}
            />
          ) : (
            <ConfirmationFields typed={form.values} autoFocus={autoFocus} />
          )}
        </fieldset>
        <div role="status">{isOffice && <CarrierRequestFields discrepancy={discrepancy} typed={form.values} />}</div>
      </Form>
      <p className="hint shortcut">
        <kbd>Ctrl</kbd> + <kbd>Enter</kbd> saves and opens the next.
      </p>
    </>
  );
}
