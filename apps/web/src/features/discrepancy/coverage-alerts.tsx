import type { ReactNode } from 'react';
import type { View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { Alert } from '../../ui/alert';
import type { DiscrepancyProps } from './discrepancy-detail';

export function BarAlert({ bar }: { bar: NonNullable<View<'DiscrepancyDetail'>['bar']> }): ReactNode {
  const isCarrier = useAppData().me.role === 'carrier';
  return (
    <Alert tone="warning" title="Coverage cannot be ended now">
      {bar.reason} {isCarrier ? 'Leave the enrollment in force, and contact the payroll office.' : bar.remedy}
    </Alert>
  );
}

/** What stands between this discrepancy and an ending, or what one has left to put right. */
export function CoverageAlerts({ discrepancy }: DiscrepancyProps): ReactNode {
  const { me } = useAppData();
  const { bar, state, actions, reinstatementDue } = discrepancy;
  if (reinstatementDue) {
    const next =
      me.role === 'carrier'
        ? 'Do not end this coverage. If you have, restore it without a break.'
        : state === 'open' || state === 'disputed'
          ? 'Release the drafted SF 2810 reinstatement under Forms, and answer with action 610.'
          : "The reinstatement goes out in the carrier's next corrective-action file.";
    return (
      <Alert tone="warning" title="A reinstatement is due">
        The carrier was told to end this coverage, and that answer no longer stands. {next}
      </Alert>
    );
  }
  if (!bar) return null;
  const ending = actions.find(({ endsCoverage }) => endsCoverage);
  if (ending?.sent && me.role !== 'carrier') {
    return bar.kind === 'no-longer-found' ? null : (
      <Alert tone="warning" title="The carrier has been told to end this coverage">
        {bar.reason} If coverage must continue, the office must withdraw its answer. The carrier is then told at once.
      </Alert>
    );
  }
  return state === 'resolved' || state === 'cleared' ? null : <BarAlert bar={bar} />;
}

/** What each carrier is asked, and how far that has come. */
export function CarrierActions({ discrepancy }: DiscrepancyProps): ReactNode {
  const { nameOf } = useAppData();
  return discrepancy.actions.map(({ carrierId, formId, endsCoverage, despitePayment, sent, confirmed }) => (
    <p key={carrierId} className="hint">
      {nameOf(carrierId)} is asked to {endsCoverage ? <strong>end the coverage</strong> : 'correct its record'}
      {formId !== null && `, with form ${formId}`}
      {despitePayment && ', though the office pays for it'}. {sent ? 'Sent' : 'Not yet in a file'}
      {confirmed && ', and confirmed'}.
    </p>
  ));
}
