import type { ReactNode } from 'react';
import { useSetting } from '../../frame/setting';
import { CheckField, SelectField } from '../../inputs/fields';
import { FORM_KINDS } from '../../text/words';
import { Alert } from '../../ui/alert';
import { useNeeds, type TypedAnswer } from './answer-fields';
import { BeginForm, useForms } from './case-forms';
import type { CaseProps } from './discrepancy-detail';

export function useAsksCarrier({ action }: TypedAnswer): boolean {
  return useSetting().codes.response.some(({ code, handsOver }) => code === Number(action) && handsOver);
}

/** For an action that asks the carrier: the form that goes with it, and whether it ends coverage. */
export function CarrierRequestFields({ file, typed }: CaseProps & { typed: TypedAnswer }): ReactNode {
  const { data } = useForms(file);
  const [asksCarrier, needs] = [useAsksCarrier(typed), useNeeds(typed)];
  if (!asksCarrier || !data) return null;
  const released = data.items
    .filter(({ status }) => status === 'released')
    .sort((a, b) => (b.releasedAt ?? '').localeCompare(a.releasedAt ?? ''));
  const chosen = released.find(({ id }) => String(id) === typed.form) ?? released[0];
  if (!chosen && (needs.includes('form') || file.reinstatementDue)) {
    return (
      <Alert tone="info">
        <p>This action needs a released form. Your answer is kept while you fill one in.</p>
        <BeginForm file={file} answer={typed} />
      </Alert>
    );
  }
  const endsCoverage = chosen ? chosen.endsCoverage : file.codes.includes(160);
  const choices = released.map(({ id, kind, endsCoverage }) => [
    String(id),
    `${FORM_KINDS[kind]}, no. ${id}${endsCoverage ? ', ends coverage' : ''}`,
  ]);
  return (
    <>
      {released.length > 1 && (
        <SelectField
          name="form"
          label="The form to send"
          blank="The latest released"
          choices={Object.fromEntries(choices)}
        />
      )}
      {endsCoverage && (
        <Alert tone="warning">
          This answer asks the carrier to end the coverage.{' '}
          {!chosen && 'To keep it, choose an action of your own, or first release a form that corrects the enrollment.'}
        </Alert>
      )}
      {endsCoverage && file.bar?.kind === 'paid-by-own-office' && (
        <CheckField
          name="despitePayment"
          label="I know that my office pays for this enrollment. End it all the same."
        />
      )}
    </>
  );
}
