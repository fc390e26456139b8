import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { centsOf } from '../../inputs/dollars';
import { DayField, LongTextField, TextField } from '../../inputs/fields';
import { Form, Row } from '../../inputs/form';
import { refuse, useForm } from '../../inputs/use-form';
import { formatDay, formatMoney } from '../../text/format';
import { DialogButton } from '../../ui/dialog';
import { Loaded } from '../../ui/loaded';
import { Card } from '../../ui/page';
import { Table } from '../../ui/table';
import { DebtState } from './debt-state';

interface Props {
  balance: { id: number; officeId: string; amount: number };
}

export function DebtsOfBalance({ balance }: Props): ReactNode {
  const { me, actsAs } = useAppData();
  const query = useGet('/debts', { query: { balance: balance.id, show: 'all' } });
  const isShort = balance.amount > 0;
  if (!isShort && !query.data?.total) return null;
  const mayOpen = isShort && (actsAs('admin') || (actsAs('payroll') && me.org === balance.officeId));
  return (
    <Card
      title="Debts"
      actions={
        mayOpen && (
          <DialogButton label="Open a debt" title="Open a debt">
            <Bill balance={balance} />
          </DialogButton>
        )
      }
    >
      <Loaded query={query}>
        {({ items }) => (
          <Table
            caption="Debts"
            rows={items}
            empty="No debt has been opened for this shortfall."
            columns={[
              { title: 'Debt', cell: ({ id }) => <Link to={`/pay-periods/debts/${id}`}>No. {id}</Link> },
              { title: 'Bill date', cell: ({ billedOn }) => formatDay(billedOn) },
              { title: 'State', cell: ({ state }) => <DebtState of={state} /> },
              { title: 'Billed', numeric: true, cell: ({ billed }) => formatMoney(billed) },
              { title: 'Balance', numeric: true, cell: (debt) => formatMoney(debt.balance) },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function Bill({ balance: { id, amount: short } }: Props): ReactNode {
  const form = useForm(
    { date: useAppData().calendar.today, amount: '', deduction: '', note: '' },
    {
      run: ({ date, amount, deduction, note }) => {
        const body = {
          date: date || refuse('date', 'Give the date of the bill.'),
          amount: centsOf('amount', amount) ?? refuse('amount', 'Enter what the enrollee owes.'),
          deduction: centsOf('deduction', deduction) ?? refuse('deduction', 'Enter the deduction.'),
          note,
        };
        return answerOf(api.POST('/balances/{id}/debts', { params: { path: { id } }, body }));
      },
      notice: 'The debt is open.',
      leadsTo: (debt) => `/pay-periods/debts/${debt.id}`,
    },
  );
  return (
    <Form form={form} submit="Open the debt">
      <p>
        The shortfall of {formatMoney(short)} includes the government&apos;s share. Enter what your office has billed
        the enrollee. CLER sends no bill.
      </p>
      <DayField name="date" label="Bill date" />
      <Row>
        <TextField name="amount" label="Amount billed" inputMode="decimal" hint="In dollars." />
        <TextField name="deduction" label="Deduction a period" inputMode="decimal" hint="In dollars." />
      </Row>
      <LongTextField name="note" label="Note" />
    </Form>
  );
}
