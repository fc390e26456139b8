import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { DebtState } from '../../features/pay-periods/debt-state';
import { capitalized, countOf, formatDay, formatMoney, formatSsn } from '../../text/format';
import { ConfirmButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { useIdInAddress } from '../../ui/filters';
import { LoadedPage } from '../../ui/loaded';
import { Card, DescriptionList, Page } from '../../ui/page';
import { RevealButton } from '../../ui/reveal-button';
import { Due, Org } from '../../ui/values';
import { DebtEvents } from './debt-events';

export default function Debt(): ReactNode {
  const id = useIdInAddress();
  return <Revealable key={id} id={id} />;
}

function Revealable({ id }: { id: number }): ReactNode {
  const [reveal, setReveal] = useState(false);
  const query = useGet('/debts/{id}', { path: { id }, query: { reveal } });
  return (
    <LoadedPage title="Debt" query={query}>
      {(debt) => (
        <Page
          title={`Debt ${id}`}
          heading={debt.name || 'No name'}
          lead={
            <>
              Debt {id}, opened from <Link to={`/pay-periods/balances/${debt.balanceId}`}>a shortfall in premiums</Link>
              .
            </>
          }
          back={{ to: '/pay-periods/debts', label: 'Debts' }}
          actions={<DeleteButton debt={debt} />}
        >
          {debt.state === 'referred' && (
            <Alert tone="warning">
              It is due to go to the Treasury. CLER sends nothing there: the agency refers it.
            </Alert>
          )}
          <Card title="Snapshot" actions={<RevealButton isRevealed={reveal} onChange={setReveal} />}>
            <Snapshot debt={debt} />
          </Card>
          <DebtEvents debt={debt} />
        </Page>
      )}
    </LoadedPage>
  );
}

function Snapshot({ debt }: { debt: View<'Debt'> }): ReactNode {
  const { graceBeganOn, delinquentSince, daysDelinquent, payoff } = debt;
  return (
    <DescriptionList
      items={{
        State: <DebtState of={debt.state} />,
        Balance: `${formatMoney(debt.balance)} of ${formatMoney(debt.billed)}`,
        'Deduction a period': formatMoney(debt.deduction),
        'Estimated payoff': payoff && `${formatDay(payoff.paidOffOn)}, in ${countOf(payoff.periods, 'pay period')}`,
        Arrears: debt.arrears > 0 && formatMoney(debt.arrears),
        'Arrears due by': debt.arrearsDueOn && <Due day={debt.arrearsDueOn} />,
        Grace: graceBeganOn ? `Began on ${formatDay(graceBeganOn)}` : 'Not used',
        'Delinquent since': delinquentSince && `${formatDay(delinquentSince)} (${countOf(daysDelinquent ?? 0, 'day')})`,
        Delinquencies:
          debt.delinquentCount > 0 && `${debt.delinquentCount}${debt.isOverridden ? ', one overridden' : ''}`,
        'Due for referral': debt.referralDueOn && <Due day={debt.referralDueOn} />,
        Hardship: capitalized(debt.hardship),
        'Held through': debt.heldUntil && <Due day={debt.heldUntil} />,
        Debtor: debt.isSeparated && 'Separated',
        SSN: formatSsn(debt.ssn),
        'Payroll id': debt.payrollId,
        Office: <Org id={debt.officeId} />,
        POI: debt.poi,
      }}
    />
  );
}

function DeleteButton({ debt: { id, mayChange, events } }: { debt: View<'Debt'> }): ReactNode {
  if (!mayChange || events.filter(({ withdrawnBy }) => !withdrawnBy).length > 1) return null;
  return (
    <ConfirmButton
      label="Delete the debt"
      question="Delete this debt?"
      run={() => answerOf(api.DELETE('/debts/{id}', { params: { path: { id } } }))}
      notice="The debt is deleted."
      leadsTo={() => '/pay-periods/debts'}
    >
      This is for a debt that was opened by mistake. The shortfall stays, and a debt can be opened from it again.
    </ConfirmButton>
  );
}
