import type { ReactNode } from 'react';
import type { Input, View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { codeChoices, submitterChoices } from '../../inputs/choices';
import { LongTextField, SelectField } from '../../inputs/fields';
import { refuse } from '../../inputs/use-form';

export const BLANK_ANSWER = {
  reason: '',
  action: '',
  otherOffice: '',
  response: '',
  note: '',
  form: '',
  despitePayment: false,
};
export type TypedAnswer = typeof BLANK_ANSWER;

type ResponseCode = View<'ResponseCode'>;

interface Props {
  typed: TypedAnswer;
  autoFocus?: boolean;
}

export function resolutionOf({ reason, action, otherOffice, note }: TypedAnswer): Input<'Resolution'> {
  return {
    reason: reason || refuse('reason', 'Choose the reason.'),
    action: action || refuse('action', 'Choose the action.'),
    otherOffice: otherOffice || undefined,
    note,
  };
}

export function confirmationOf({ response, note }: TypedAnswer): Input<'Confirmation'> {
  return { response: response || refuse('response', 'Choose the response.'), note };
}

/** What the chosen codes call for. */
export function useNeeds({ reason, action, response }: TypedAnswer): ResponseCode['needs'][] {
  const chosen = [reason, action, response].map(Number);
  return useAppData().codes.response.flatMap(({ code, needs }) => (chosen.includes(code) ? [needs] : []));
}

export function ResolutionFields({
  typed,
  autoFocus,
  carrierCanAct = true,
}: Props & { carrierCanAct?: boolean }): ReactNode {
  const needs = useNeeds(typed);
  return (
    <>
      <CodeField kind="reason" label="Reason" autoFocus={autoFocus} />
      <CodeField kind="action" label="Action" allows={({ handsOver }) => carrierCanAct || !handsOver} />
      {needs.includes('office') && (
        <OfficeField name="otherOffice" label="The office that must act" blank="Not known: CLER finds out" />
      )}
      <NoteField isNeeded={needs.includes('note')} reader="carrier" />
    </>
  );
}

export function ConfirmationFields({ typed, autoFocus }: Props): ReactNode {
  return (
    <>
      <CodeField kind="response" label="Response" autoFocus={autoFocus} />
      <NoteField isNeeded={useNeeds(typed).includes('note')} reader="office" />
    </>
  );
}

export function OfficeField({
  blank = 'Choose',
  ...field
}: {
  name: string;
  label: string;
  blank?: string;
}): ReactNode {
  const { me, submitters } = useAppData();
  const others = submitters.filter(({ id, active }) => active && id !== me.org);
  return <SelectField {...field} blank={blank} choices={submitterChoices(others, 'payroll')} />;
}

interface CodeFieldProps {
  kind: ResponseCode['kind'];
  label: string;
  autoFocus?: boolean;
  allows?: (code: ResponseCode) => boolean;
}

function CodeField({ kind, allows = () => true, ...field }: CodeFieldProps): ReactNode {
  const codes = useAppData().codes.response.filter((code) => code.kind === kind && code.active && allows(code));
  return <SelectField name={kind} blank="Choose, or type its code" choices={codeChoices(codes)} {...field} />;
}

function NoteField({ isNeeded, reader }: { isNeeded: boolean; reader: string }): ReactNode {
  return (
    <LongTextField
      name="note"
      label={isNeeded ? 'Note' : 'Note (optional)'}
      rows={2}
      hint={`The ${reader} reads it.`}
    />
  );
}
