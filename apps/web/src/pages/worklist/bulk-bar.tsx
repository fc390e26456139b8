import { useState, type ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { countOfDiscrepancies, formatCount } from '../../text/format';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import {
  BLANK_ANSWER,
  ConfirmationFields,
  confirmationOf,
  OfficeField,
  ResolutionFields,
  resolutionOf,
  type TypedAnswer,
} from '../../features/discrepancy/answer-fields';
import { BulkOutcome } from '../../features/worklist/bulk-outcome';
import type { Selection } from './selection';

export function BulkBar({ selection, total }: { selection: Selection; total: number }): ReactNode {
  const { isStaff } = useAppData();
  const [isAnswering, setAnswering] = useState(false);
  const count = selection.size === 'all' ? total : selection.size;
  const verb = isStaff ? 'Assign' : 'Answer';
  return (
    <div className={count > 0 ? 'bulk-bar is-active' : 'bulk-bar'}>
      <span role="status">
        {count > 0
          ? `${formatCount(count)} selected`
          : total > 0 && `${countOfDiscrepancies(total)}. Select some to ${verb.toLowerCase()} them together.`}
      </span>
      {count > 0 && (
        <>
          <Button look="primary" onClick={() => setAnswering(true)}>
            {verb} selected
          </Button>
          {selection.markAll && selection.size !== 'all' && count < total && (
            <Button look="link" onClick={selection.markAll}>
              Select all {formatCount(total)} that fit
            </Button>
          )}
          <Button look="link" onClick={selection.clear}>
            Select none
          </Button>
        </>
      )}
      {isAnswering && (
        <Dialog title={`${verb} the selected discrepancies`} onClose={() => setAnswering(false)}>
          <BulkAnswer selection={selection} label={`${verb} ${countOfDiscrepancies(count)}`} />
        </Dialog>
      )}
    </div>
  );
}

function BulkAnswer({ selection, label }: { selection: Selection; label: string }): ReactNode {
  const { me } = useAppData();
  const send = (typed: TypedAnswer & { office: string }): Promise<View<'BulkOutcome'>> => {
    const chosen = selection.body;
    if (me.role === 'payroll') {
      return answerOf(api.POST('/discrepancies/resolutions', { body: { ...chosen, ...resolutionOf(typed) } }));
    }
    return me.role === 'carrier'
      ? answerOf(api.POST('/discrepancies/confirmations', { body: { ...chosen, ...confirmationOf(typed) } }))
      : answerOf(api.POST('/discrepancies/assignments', { body: { ...chosen, office: typed.office } }));
  };
  const form = useForm(
    { ...BLANK_ANSWER, office: '' },
    { run: send, onDone: ({ done }) => (done > 0 ? selection.clear() : undefined), staysOpen: true },
  );
  if (form.result) return <BulkOutcome {...form.result} />;
  return (
    <Form form={form} submit={label}>
      {me.role === 'payroll' && <ResolutionFields typed={form.values} />}
      {me.role === 'carrier' && <ConfirmationFields typed={form.values} />}
      {me.role === 'admin' && <OfficeField name="office" label="Payroll office" />}
    </Form>
  );
}
