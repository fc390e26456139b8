import { useState, type ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { DebtsOfBalance } from '../../features/pay-periods/debts-of-balance';
import { formatBalance, PeriodsTable } from '../../features/pay-periods/periods-table';
import { useAppData } from '../../frame/app-data';
import { DayField, LongTextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { formatDay, formatSsn } from '../../text/format';
import { ConfirmButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { DialogButton } from '../../ui/dialog';
import { useIdInAddress } from '../../ui/filters';
import { LoadedPage } from '../../ui/loaded';
import { Card, DescriptionList, Page } from '../../ui/page';
import { RevealButton } from '../../ui/reveal-button';
import { Due, Org, Status } from '../../ui/values';

type Balance = View<'Balance'>;

export default function BalancePage(): ReactNode {
  const id = useIdInAddress();
  return <Revealable key={id} id={id} />;
}

function Revealable({ id }: { id: number }): ReactNode {
  const [reveal, setReveal] = useState(false);
  return (
    <LoadedPage title="Balance" query={useGet('/balances/{id}', { path: { id }, query: { reveal } })}>
      {(balance) => (
        <Page
          title={`Balance ${id}`}
          heading={
            <>
              {balance.name} <Status of={balance.state} />
            </>
          }
          lead={formatSsn(balance.ssn) || balance.payrollId}
          back={{ to: '/pay-periods', label: 'Balances' }}
          actions={<RevealButton isRevealed={reveal} onChange={setReveal} />}
        >
          <Card title="Balance" actions={<Decisions balance={balance} />}>
            <DescriptionList
              items={{
                Balance: <b>{formatBalance(balance.amount)}</b>,
                'Since period ending': balance.since && formatDay(balance.since),
                'Periods missed': String(balance.periodsMissed),
                'Payroll office': <Org id={balance.officeId} />,
                POI: balance.poi,
                'To be made up by': balance.dueOn && <Due day={balance.dueOn} />,
              }}
            />
            <Decided balance={balance} />
          </Card>
          <DebtsOfBalance balance={balance} />
          <Card title="Pay periods">
            <PeriodsTable caption="Premiums by pay period" periods={balance.periods} />
          </Card>
        </Page>
      )}
    </LoadedPage>
  );
}

function Decided({ balance: { decided, state } }: { balance: Balance }): ReactNode {
  if (!decided) return null;
  const { decision, on, by, amount, note } = decided;
  return (
    <Alert
      tone={state === 'open' ? 'warning' : 'info'}
      title={`Marked as ${decision} by ${by} as of ${formatDay(on)}, when it was ${formatBalance(amount)}.`}
    >
      {state === 'open' && <p>That does not cover what has arisen since. Look at the periods, and mark it again.</p>}
      {note && <p className="note">{note}</p>}
    </Alert>
  );
}

function Decisions({ balance }: { balance: Balance }): ReactNode {
  const { me, actsAs } = useAppData();
  const { id, officeId, amount, state } = balance;
  if (state === 'settled' || !(actsAs('admin') || (actsAs('payroll') && me.org === officeId))) return null;
  return (
    <>
      {amount > 0 && state !== 'determined' && (
        <DialogButton look="primary" label="Mark as determined" title="Determine the shortfall">
          <DecisionForm balance={balance} decision="determined" />
        </DialogButton>
      )}
      {state !== 'explained' && (
        <DialogButton label="Mark as explained" title="Explain the balance">
          <DecisionForm balance={balance} decision="explained" />
        </DialogButton>
      )}
      {state !== 'open' && (
        <ConfirmButton
          label="Reopen"
          question="Reopen the balance?"
          run={() => answerOf(api.DELETE('/balances/{id}/decision', { params: { path: { id } } }))}
          notice="The balance is open again."
        >
          The mark and its note are removed{state === 'determined' && ', and the 60 days stop'}.
        </ConfirmButton>
      )}
    </>
  );
}

function DecisionForm({ balance, decision }: { balance: Balance; decision: 'determined' | 'explained' }): ReactNode {
  const { today } = useAppData().calendar;
  const isDetermined = decision === 'determined';
  const form = useForm(
    { determinedOn: today, note: isDetermined ? '' : balance.causes.map(({ evidence }) => evidence).join(' ') },
    {
      run: (values) =>
        answerOf(
          api.PUT('/balances/{id}/decision', { params: { path: { id: balance.id } }, body: { ...values, decision } }),
        ),
      notice: ({ dueOn }) =>
        dueOn ? `The shortfall is to be made up by ${formatDay(dueOn)}.` : 'The balance is explained.',
    },
  );
  return (
    <Form form={form} submit={`Mark as ${decision}`}>
      {isDetermined ? (
        <DayField
          name="determinedOn"
          label="Determined on"
          hint="The agency has 60 days from then to make it up (5 CFR 890.502(c))."
        />
      ) : (
        <p>It opens again if it grows.</p>
      )}
      <LongTextField name="note" label="Note" hint={isDetermined && 'Optional.'} />
    </Form>
  );
}
