import type { ReactNode } from 'react';
import { useAppData } from '../../frame/app-data';
import { CheckField, SelectField } from '../../inputs/fields';
import { FORM_KINDS } from '../../text/words';
import { Alert } from '../../ui/alert';
import { useNeeds, type TypedAnswer } from '../../features/discrepancy/answer-fields';
import { BeginForm, useForms } from './discrepancy-forms';
import type { DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';

export function useAsksCarrier({ action }: TypedAnswer): boolean {
  return useAppData().codes.response.some(({ code, handsOver }) => code === Number(action) && handsOver);
}

/** For an action that asks the carrier: the form that goes with it, and whether it ends coverage. */
export function CarrierRequestFields({ discrepancy, typed }: DiscrepancyProps & { typed: TypedAnswer }): ReactNode {
  const { data } = useForms(discrepancy);
  const [asksCarrier, needs] = [useAsksCarrier(typed), useNeeds(typed)];
  if (!asksCarrier || !data) return null;
  const released = data.items
    .filter(({ status }) => status === 'released')
    .sort((a, b) => (b.releasedAt ?? '').localeCompare(a.releasedAt ?? ''));
  const chosen = released.find(({ id }) => String(id) === typed.form) ?? released[0];
  if (!chosen && (needs.includes('form') || discrepancy.reinstatementDue)) {
    return (
      <Alert tone="info">
        <p>This action needs a released form. Your answer is kept while you fill one in.</p>
        <BeginForm discrepancy={discrepancy} answer={typed} />
      </Alert>
    );
  }
  const endsCoverage = chosen ? chosen.endsCoverage : discrepancy.codes.includes(160);
  const choices = released.map(({ id, kind, endsCoverage }): [string, string] => [
    String(id),
    `${FORM_KINDS[kind]}, no. ${id}${endsCoverage ? ', ends coverage' : ''}`,
  ]);
  return (
    <>
      {released.length > 1 && (
        <SelectField name="form" label="The form to send" blank="The latest released" choices={choices} />
      )}
      {endsCoverage && (
        <Alert tone="warning">
          This answer asks the carrier to end the coverage.{' '}
          {!chosen && 'To keep it, choose an action of your own, or first release a form that corrects the enrollment.'}
        </Alert>
      )}
      {endsCoverage && discrepancy.bar?.kind === 'paid-by-own-office' && (
        <CheckField
          name="despitePayment"
          label="I know that my office pays for this enrollment. End it all the same."
        />
      )}
    </>
  );
}
