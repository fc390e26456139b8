import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { answerOf, api, type Input, type View } from '../../api/client';
import { useAppData } from '../../frame/app-data';

import { formatField, type FieldName } from '../../text/record-fields';
import { ConfirmButton } from '../../ui/action-button';
import { Card } from '../../ui/page';
import { Status } from '../../ui/values';
import { at, type DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';
import { Comparison, isWeighingSuggestion } from './records';
import { useNavigationState } from '../../features/discrepancy/navigation';

const COMPARED: FieldName[] = ['lastName', 'firstName', 'ssn', 'payrollOffice', 'enrollmentCode'];

export function Suggestion({ discrepancy }: DiscrepancyProps): ReactNode {
  const { nameOf } = useAppData();
  if (!discrepancy.suggested) {
    return (
      discrepancy.moves.includes('undo-verdict') && (
        <Card title="Confirmed as the same person">
          <Verdicts discrepancy={discrepancy} />
        </Card>
      )
    );
  }
  const { record, evidence } = discrepancy.suggested;
  const pair = { payroll: discrepancy.payrollRecord, carrier: discrepancy.carrierRecord, [record.side]: record };
  const [ours, theirs] = [pair.payroll?.fields, pair.carrier?.fields];
  const differences = COMPARED.filter(
    (name) => ours && theirs && formatField(ours, name).toUpperCase() !== formatField(theirs, name).toUpperCase(),
  );
  return (
    <Card
      title="Could this be the same person?"
      actions={discrepancy.suggestion && discrepancy.suggestion !== 'offered' && <Status of={discrepancy.suggestion} />}
    >
      <p>
        {nameOf(record.submitterId)} sent {record.status === 'rejected' ? 'a rejected' : 'an unpaired'} record that may
        be the missing counterpart. {record.fields ? evidence.join(' ') : 'You may not see it, so contact them.'}
      </p>
      {isWeighingSuggestion(discrepancy) && (
        <>
          <Comparison
            caption="This record and the suggested one"
            quarter={discrepancy.quarter}
            {...pair}
            differences={differences}
          />
        </>
      )}
      <Verdicts discrepancy={discrepancy} />
    </Card>
  );
}

function Verdicts({ discrepancy }: DiscrepancyProps): ReactNode {
  const navigate = useNavigate();
  const { queue } = useNavigationState();
  const decide = (verdict: Input<'Verdict'>['verdict']): Promise<View<'Moved'>> =>
    answerOf(
      api.POST('/discrepancies/{id}/suggestion', {
        ...at(discrepancy),
        body: { verdict, version: discrepancy.version },
      }),
    );
  const follow = async ({ id }: View<'Moved'>): Promise<void> => {
    if (id === discrepancy.id) return;
    const entries = queue?.entries.flatMap((one) =>
      one.id === id ? [] : one.id === discrepancy.id ? { ...one, id } : one,
    );
    await navigate(`/discrepancies/${id}`, { replace: true, state: { queue: queue && { ...queue, entries } } });
  };
  return (
    <div className="buttons">
      {discrepancy.moves.includes('confirm-suggestion') && (
        <ConfirmButton
          label="Same person"
          question="Are they the same person?"
          run={() => decide('confirmed')}
          onDone={follow}
          notice="Confirmed as the same person. Now answer what differs."
        >
          Their discrepancies become one, and CLER remembers this in later quarters.
        </ConfirmButton>
      )}
      {discrepancy.moves.includes('dismiss-suggestion') && (
        <ConfirmButton
          label="Different people"
          question="Are they different people?"
          run={() => decide('dismissed')}
          notice="The suggestion is dismissed."
        >
          CLER will not suggest this pair again, and it will no longer hold up a termination.
        </ConfirmButton>
      )}
      {discrepancy.moves.includes('undo-verdict') && (
        <ConfirmButton
          label="Undo the verdict"
          question="Undo the verdict on this suggestion?"
          run={() => decide('undecided')}
          notice="The suggestion is open again."
        >
          {discrepancy.suggestion === 'confirmed'
            ? 'The two records become two discrepancies again.'
            : 'Any termination that has not been sent comes back to you, and any disenrollment stops.'}
        </ConfirmButton>
      )}
    </div>
  );
}
