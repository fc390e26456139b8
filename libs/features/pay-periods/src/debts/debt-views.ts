import type { Keyring } from '@cler/encryption';
import { maskRecord, type Day } from '@cler/fehb';
import { DEBT_EVENT_NAMES, DEBT_EVENTS, eventsAllowed, followDebt, snapshotOf, type DebtStep } from '@cler/premiums';
import { openEnrollee } from '../balances/packed-enrollee';
import type { DebtSummary, DebtView } from './debt.dto';
import type { PremiumDebt, PremiumDebtEvent } from './debt.entity';

export type StoredEvent = Omit<PremiumDebtEvent, 'recordedAt'> & { recordedAt: string };

/** With its events, by date and then in the order in which they were recorded. */
export type StoredDebt = PremiumDebt & { events: StoredEvent[] };

interface Showing {
  keyring: Keyring;
  today: Day;
  reveal: boolean;
}

export const stands = ({ withdrawnBy }: StoredEvent): boolean => withdrawnBy === null;

type Step = DebtStep<StoredEvent>;

function historyOf({ id, events }: StoredDebt): { steps: Step[]; bill: Step; last: Step } {
  const { steps } = followDebt(events.filter(stands));
  const [bill, last] = [steps[0], steps.at(-1)];
  if (!bill || !last) throw new Error(`Debt ${id} has no bill.`);
  return { steps, bill, last };
}

export function summaryOf(debt: StoredDebt, { keyring, today, reveal }: Showing): DebtSummary {
  const { id, balanceId, officeId, poi } = debt;
  const enrollee = openEnrollee(keyring, debt.sealedEnrollee);
  const { lastName, firstName, ssn, payrollId } = reveal ? enrollee : maskRecord(enrollee);
  const { bill, last } = historyOf(debt);
  return {
    ...{ id, balanceId, officeId, poi, ssn, payrollId },
    name: [lastName, firstName].filter(Boolean).join(', '),
    billedOn: bill.event.date,
    billed: bill.debt.balance,
    ...snapshotOf(last.debt, today),
  };
}

export function viewOf(debt: StoredDebt, showing: Showing, mayChange: boolean): DebtView {
  const { keyring, today } = showing;
  const { steps, last } = historyOf(debt);
  const allowed = eventsAllowed(snapshotOf(last.debt, today), today);
  return {
    ...summaryOf(debt, showing),
    version: debt.version,
    events: debt.events.map(({ debtId, sealedNote, ...event }) => ({
      ...event,
      title: DEBT_EVENTS[event.event].title,
      balance: steps.find((step) => step.event.id === event.id)?.debt.balance ?? null,
      note: sealedNote ? keyring.unsealJson(sealedNote) : '',
    })),
    mayChange,
    eventKinds: DEBT_EVENT_NAMES.filter((event) => event !== 'billed').map((event) => {
      const { title, amount, deduction } = DEBT_EVENTS[event];
      const [takesAmount, takesDeduction] = [amount !== undefined, deduction !== undefined];
      return { event, title, takesAmount, takesDeduction, isAllowedToday: allowed.includes(event) };
    }),
  };
}
