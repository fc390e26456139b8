import type { ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { centsOf } from '../../inputs/dollars';
import { DayField, LongTextField, SelectField, TextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { refuse, useForm } from '../../inputs/use-form';
import { formatDay, formatMoney } from '../../text/format';
import { ConfirmButton } from '../../ui/action-button';
import { DialogButton } from '../../ui/dialog';
import { Card } from '../../ui/page';
import { ACTIONS, Table } from '../../ui/table';
import { Tag, When } from '../../ui/values';

interface Props {
  debt: View<'Debt'>;
}

const money = (cents: number | null): ReactNode => cents !== null && formatMoney(cents);

export function DebtEvents({ debt }: Props): ReactNode {
  const withdraw = (event: number): Promise<unknown> =>
    answerOf(api.DELETE('/debts/{id}/events/{event}', { params: { path: { id: debt.id, event } } }));
  return (
    <Card
      title="Events"
      actions={
        debt.mayChange && (
          <DialogButton look="primary" label="Record an event" title="Record an event">
            <EventForm debt={debt} />
          </DialogButton>
        )
      }
    >
      <Table
        caption="Events"
        rows={debt.events}
        columns={[
          { title: 'Date', cell: ({ date }) => formatDay(date) },
          {
            title: 'Event',
            cell: ({ title, note, withdrawnBy }) => (
              <>
                {title} {withdrawnBy && <Tag>Withdrawn by {withdrawnBy}</Tag>}
                {note && <div className="quiet">{note}</div>}
              </>
            ),
          },
          { title: 'Amount', numeric: true, cell: ({ amount }) => money(amount) },
          { title: 'Deduction', numeric: true, cell: ({ deduction }) => money(deduction) },
          { title: 'Balance', numeric: true, cell: ({ balance }) => money(balance) },
          {
            title: 'Recorded',
            cell: ({ recordedBy, recordedAt }) => (
              <>
                {recordedBy}
                <div className="quiet">
                  <When at={recordedAt} />
                </div>
              </>
            ),
          },
          debt.mayChange && {
            ...ACTIONS,
            cell: ({ id, event, title, date, withdrawnBy }) =>
              event !== 'billed' &&
              !withdrawnBy && (
                <ConfirmButton
                  look="link"
                  label="Withdraw"
                  question="Withdraw this event?"
                  run={() => withdraw(id)}
                  notice="The event is withdrawn."
                >
                  “{title}” of {formatDay(date)} will no longer count. It stays in the list.
                </ConfirmButton>
              ),
          },
        ]}
      />
    </Card>
  );
}

function EventForm({ debt: { id, version, eventKinds } }: Props): ReactNode {
  const { today } = useAppData().calendar;
  const kindOf = (event: string): (typeof eventKinds)[number] | undefined =>
    eventKinds.find((kind) => kind.event === event);
  const form = useForm(
    { date: today, event: '', amount: '', deduction: '', note: '' },
    {
      run: ({ date, amount, deduction, note, ...chosen }) => {
        const { event, takesAmount, takesDeduction } = kindOf(chosen.event) ?? refuse('event', 'Say what happened.');
        const body = {
          ...{ event, note, version, date: date || refuse('date', 'Give the day.') },
          amount: takesAmount ? centsOf('amount', amount) : null,
          deduction: takesDeduction ? centsOf('deduction', deduction) : null,
        };
        return answerOf(api.POST('/debts/{id}/events', { params: { path: { id } }, body }));
      },
      notice: 'The event is recorded.',
    },
  );
  const kind = kindOf(form.values.event);
  const offered = eventKinds.filter((each) => each.isAllowedToday || form.values.date !== today || each === kind);
  return (
    <Form form={form} submit="Record">
      <DayField name="date" label="Date" />
      <SelectField
        name="event"
        label="Event"
        blank="Choose one"
        choices={offered.map(({ event, title }) => [event, title] as const)}
      />
      {kind?.takesAmount && (
        <TextField name="amount" label="Amount" inputMode="decimal" hint="In dollars. For a missed collection, 0." />
      )}
      {kind?.takesDeduction && (
        <TextField name="deduction" label="New deduction a period" inputMode="decimal" hint="If blank, it stays." />
      )}
      <LongTextField name="note" label="Note" />
    </Form>
  );
}
