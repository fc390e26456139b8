import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { answerOf, api, type View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { LongTextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { formatDay } from '../../text/format';
import { FORM_KINDS } from '../../text/words';
import { DialogButton } from '../../ui/dialog';
import { Card } from '../../ui/page';
import { Codes } from '../../ui/values';
import { at, showLatestOnConflict, type DiscrepancyProps } from '../discrepancy/discrepancy-detail';
import { useNavigationState, useGoToNext } from '../discrepancy/navigation';

type Diagnosis = View<'Diagnosis'>;

/** The likely cause, its evidence, and the answer that a person may accept. */
export function Proposal({ discrepancy, diagnosis }: DiscrepancyProps & { diagnosis: Diagnosis }): ReactNode {
  const { nameOf } = useAppData();
  const { explanation, form, canAccept, obstacle, terminates } = diagnosis;
  if (!explanation) return null;
  const { title, evidence, proposal } = explanation;
  const isOwed = discrepancy.moves.includes('resolve');
  return (
    <Card title="Likely cause">
      <p>
        <b>{title}.</b> {evidence}
      </p>
      {proposal && ['open', 'disputed'].includes(discrepancy.state) && (
        <div className="said">
          <h3>Proposed answer</h3>
          <Codes codes={[proposal.reason, proposal.action]} />
          {proposal.otherOffice && <div>The other office is {nameOf(proposal.otherOffice)}.</div>}
          {form && <FormInBrief {...form} />}
        </div>
      )}
      {isOwed && proposal && obstacle && <p className="hint">{obstacle}</p>}
      {canAccept &&
        (terminates && form?.problems.length === 0 ? (
          <DialogButton
            look="primary"
            label="Accept the termination"
            title={`End the coverage of ${discrepancy.name}?`}
          >
            <p>The carrier is asked to terminate the enrollment, and the form is released to it.</p>
            <FormInBrief {...form} />
            <Acceptance discrepancy={discrepancy} diagnosis={diagnosis} />
          </DialogButton>
        ) : (
          <Acceptance discrepancy={discrepancy} diagnosis={diagnosis} />
        ))}
    </Card>
  );
}

function purposeOf(form: NonNullable<Diagnosis['form']>['content']): string {
  if (form.kind === 'sf2810') return `${form.change} of ${form.enrollmentCode}`;
  const { election, enrollmentCode, newEnrollmentCode } = form;
  if (election !== 'change') return `${election} ${newEnrollmentCode}`.trim();
  if (newEnrollmentCode === enrollmentCode) return `correct the enrollee's details, and keep ${enrollmentCode}`;
  return `change from ${enrollmentCode} to ${newEnrollmentCode || 'another code'}`;
}

function FormInBrief({ content, problems, warnings }: NonNullable<Diagnosis['form']>): ReactNode {
  return (
    <p>
      With an {FORM_KINDS[content.kind]}: {purposeOf(content)}
      {content.effectiveDate && `, effective ${formatDay(content.effectiveDate)}`}
      {content.kind === 'sf2810' && content.deathDate && `, for a death on ${formatDay(content.deathDate)}`}.{' '}
      {problems.length > 0 && (
        <span className="quiet">Still to do: {problems.map(({ message }) => message).join(' ')} </span>
      )}
      {warnings.length > 0 && <span className="quiet">{warnings.map(({ message }) => message).join(' ')}</span>}
    </p>
  );
}

function Acceptance({
  discrepancy,
  diagnosis: { stamp, needsNote, form: draft },
}: DiscrepancyProps & { diagnosis: Diagnosis }): ReactNode {
  const navigate = useNavigate();
  const { queue } = useNavigationState();
  const goToNext = useGoToNext(discrepancy);
  const form = useForm(
    { note: '' },
    {
      run: ({ note }) =>
        answerOf(api.POST('/discrepancies/{id}/acceptance', { ...at(discrepancy), body: { stamp, note } })).catch(
          showLatestOnConflict,
        ),
      refreshes: false,
      onDone: ({ answered, formId }) =>
        answered ? goToNext() : navigate(`/forms/${formId ?? ''}`, { state: { queue } }),
      notice: ({ answered }) =>
        answered
          ? `Discrepancy ${discrepancy.id} is answered.`
          : 'Complete and release the form. Then accept the answer.',
    },
  );
  return (
    <Form form={form} submit={draft?.problems.length ? 'Complete the form' : 'Accept and next'}>
      {needsNote && <LongTextField name="note" label="Note to go with it" rows={2} />}
    </Form>
  );
}
