import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import type { Side, Submitter } from '../../frame/app-data';
import { CheckField, DayField, LongTextField, SelectField, TextField } from '../../inputs/fields';
import { Form, Row } from '../../inputs/form';
import { listOf } from '../../inputs/lists';
import { useForm } from '../../inputs/use-form';
import { PAY_CYCLES } from '../../text/words';

interface Props {
  side: Side;
  party?: Submitter;
  planYear: number;
}

export function SubmitterForm({ side, party, planYear }: Props): ReactNode {
  const form = useForm(
    {
      id: party?.id ?? '',
      name: party?.name ?? '',
      active: party?.active ?? true,
      threshold: party?.threshold ?? '',
      payCycle: party?.payCycle ?? 'biweekly',
      payPeriodEnd: party?.payPeriodEnd ?? '',
      pois: party?.pois.join(' ') ?? '',
      planCodes: party?.planCodes.join(' ') ?? '',
      ediId: party?.ediId ?? '',
    },
    {
      run: ({ id, name, active, threshold, payCycle, payPeriodEnd, pois, planCodes, ediId }) => {
        const ofSide =
          side === 'payroll'
            ? { payCycle, payPeriodEnd: payPeriodEnd || null, pois: listOf(pois) }
            : { planCodes: listOf(planCodes), planYear };
        const body = { name, active, threshold: threshold.trim() || null, ediId: ediId.trim() || null, ...ofSide };
        return answerOf(
          party
            ? api.PATCH('/submitters/{id}', { params: { path: { id } }, body })
            : api.POST('/submitters', { body: { ...body, id, side } }),
        );
      },
      notice: ({ name }) => `${name} is saved.`,
    },
  );
  return (
    <Form form={form} submit="Save">
      {!party && <TextField name="id" label="Id" hint={side === 'payroll' ? '8 characters.' : 'Up to 7 characters.'} />}
      <TextField name="name" label="Name" />
      <Row>
        {side === 'payroll' && <SelectField name="payCycle" label="Pay cycle" choices={PAY_CYCLES} />}
        <TextField name="threshold" label="Threshold" hint="5%, 200, or blank for the default." />
      </Row>
      {side === 'payroll' && (
        <DayField
          name="payPeriodEnd"
          label="Last day of a pay period"
          hint="Any one of its periods. Terminations are dated from it."
        />
      )}
      {side === 'payroll' ? (
        <LongTextField name="pois" label="POIs" rows={2} hint="Separated by spaces. None, if it pays annuitants." />
      ) : (
        <LongTextField
          name="planCodes"
          label="Plan codes"
          rows={2}
          hint={`From plan year ${planYear} on. Two characters each, separated by spaces.`}
        />
      )}
      <TextField name="ediId" label="EDI id" hint="What its X12 834 files call it in GS02, if that is not its id." />
      <CheckField name="active" label="Active: may send files, and gets reminders" />
    </Form>
  );
}
