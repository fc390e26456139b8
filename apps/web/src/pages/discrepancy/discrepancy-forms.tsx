import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { FORM_KINDS } from '../../text/words';
import { ActionButton } from '../../ui/action-button';
import { Loaded } from '../../ui/loaded';
import { Card } from '../../ui/page';
import { Status } from '../../ui/values';
import type { TypedAnswer } from '../../features/discrepancy/answer-fields';
import { at, type DiscrepancyDetail, type DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';
import { useNavigationState } from '../../features/discrepancy/navigation';

const PURPOSES = { sf2809: 'to enroll, change or cancel', sf2810: 'to terminate, transfer or reinstate' };

export function useForms({ id, quarter }: DiscrepancyDetail): ReturnType<typeof useGet<'/forms'>> {
  return useGet('/forms', { query: { discrepancy: id, quarter } });
}

export function DiscrepancyForms({ discrepancy }: DiscrepancyProps): ReactNode {
  const { me, actsAs } = useAppData();
  const { queue } = useNavigationState();
  const query = useForms(discrepancy);
  const canBegin = actsAs('payroll') && discrepancy.officeId === me.org && discrepancy.state !== 'cleared';
  if (!canBegin && !query.data?.total && !query.error) return null;
  return (
    <Card title="Forms">
      <Loaded query={query}>
        {({ items }) =>
          items.map(({ id, kind, status, endsCoverage }) => (
            <p key={id}>
              <Link to={`/forms/${id}`} state={{ queue }}>
                {FORM_KINDS[kind]}, no. {id}
              </Link>{' '}
              <Status of={status} /> {endsCoverage && 'Ends coverage'}
            </p>
          ))
        }
      </Loaded>
      {canBegin && <NewForms discrepancy={discrepancy} />}
    </Card>
  );
}

/** From within an answer: goes on with a draft where there is one. */
export function BeginForm({ discrepancy, answer }: DiscrepancyProps & { answer: TypedAnswer }): ReactNode {
  const { queue } = useNavigationState();
  const draft = useForms(discrepancy).data?.items.find(({ status }) => status === 'draft');
  if (!draft) return <NewForms discrepancy={discrepancy} answer={answer} />;
  return (
    <Link to={`/forms/${draft.id}`} state={{ queue, answer }}>
      Finish the drafted {FORM_KINDS[draft.kind]}
    </Link>
  );
}

function NewForms({ discrepancy, answer }: DiscrepancyProps & { answer?: TypedAnswer }): ReactNode {
  const { queue } = useNavigationState();
  const navigate = useNavigate();
  return (['sf2809', 'sf2810'] as const).map((kind) => (
    <div key={kind}>
      <ActionButton
        look="link"
        run={() => answerOf(api.POST('/discrepancies/{id}/forms', { ...at(discrepancy), body: { kind } }))}
        refreshes={false}
        onDone={({ id }) => navigate(`/forms/${id}`, { state: { queue, answer } })}
      >
        Begin an {FORM_KINDS[kind]}
      </ActionButton>{' '}
      {!answer && <small>{PURPOSES[kind]}</small>}
    </div>
  ));
}
