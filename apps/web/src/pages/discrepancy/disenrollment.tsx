import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { DayField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { DialogButton } from '../../ui/dialog';
import { Card } from '../../ui/page';
import { Due } from '../../ui/values';
import { at, type DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';

const STEPS = [
  {
    move: 'ask-documents',
    route: 'documents-request',
    label: 'Request documents',
    about: 'The office is told, and has 31 days to show that the enrollment is valid.',
  },
  {
    move: 'give-notice',
    route: 'disenrollment-notice',
    label: 'Record the notice',
    about: 'Record that you have sent the enrollee a notice of disenrollment. CLER does not write to the enrollee.',
  },
] as const;

/** The carrier's steps under 5 CFR 890.308, and the deadlines that they start. */
export function Disenrollment({ discrepancy }: DiscrepancyProps): ReactNode {
  const steps = STEPS.filter(({ move }) => discrepancy.moves.includes(move));
  if (steps.length + discrepancy.clocks.length === 0) return null;
  return (
    <Card title="Disenrollment">
      {discrepancy.clocks.map(({ title, day }) => (
        <p key={title}>
          {title}: <Due day={day} />
        </p>
      ))}
      {steps.map((step) => (
        <DialogButton key={step.move} label={step.label} title={step.label}>
          <StepForm discrepancy={discrepancy} step={step} />
        </DialogButton>
      ))}
    </Card>
  );
}

function StepForm({ discrepancy, step }: DiscrepancyProps & { step: (typeof STEPS)[number] }): ReactNode {
  const { today } = useAppData().calendar;
  const form = useForm(
    { day: today },
    {
      run: ({ day }) =>
        answerOf(
          api.POST(`/discrepancies/{id}/${step.route}`, {
            ...at(discrepancy),
            body: { day, version: discrepancy.version },
          }),
        ),
      notice: 'It is recorded, and the office has been told.',
    },
  );
  return (
    <Form form={form} submit={step.label}>
      <p>{step.about}</p>
      <DayField name="day" label="On" />
    </Form>
  );
}
