import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useSetting } from '../../frame/setting';
import { FORM_KINDS } from '../../text/words';
import { ActionButton } from '../../ui/action-button';
import { Loaded } from '../../ui/loaded';
import { Card } from '../../ui/page';
import { Status } from '../../ui/values';
import type { TypedAnswer } from './answer-fields';
import { at, type DiscrepancyDetail, type CaseProps } from './discrepancy-detail';
import { useArrival } from './stepping';

const PURPOSES = { sf2809: 'to enroll, change or cancel', sf2810: 'to terminate, transfer or reinstate' };

export function useForms({ id, quarter }: DiscrepancyDetail): ReturnType<typeof useGet<'/forms'>> {
  return useGet('/forms', { query: { discrepancy: id, quarter } });
}

export function CaseForms({ file }: CaseProps): ReactNode {
  const { me, actsAs } = useSetting();
  const { queue } = useArrival();
  const query = useForms(file);
  const canBegin = actsAs('payroll') && file.officeId === me.org && file.state !== 'cleared';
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
      {canBegin && <NewForms file={file} />}
    </Card>
  );
}

/** From within an answer: goes on with a draft where there is one. */
export function BeginForm({ file, answer }: CaseProps & { answer: TypedAnswer }): ReactNode {
  const { queue } = useArrival();
  const draft = useForms(file).data?.items.find(({ status }) => status === 'draft');
  if (!draft) return <NewForms file={file} answer={answer} />;
  return (
    <Link to={`/forms/${draft.id}`} state={{ queue, answer }}>
      Finish the drafted {FORM_KINDS[draft.kind]}
    </Link>
  );
}

function NewForms({ file, answer }: CaseProps & { answer?: TypedAnswer }): ReactNode {
  const { queue } = useArrival();
  const navigate = useNavigate();
  return (['sf2809', 'sf2810'] as const).map((kind) => (
    <div key={kind}>
      <ActionButton
        look="link"
        run={() => answerOf(api.POST('/discrepancies/{id}/forms', { ...at(file), body: { kind } }))}
        refreshes={false}
        onDone={({ id }) => navigate(`/forms/${id}`, { state: { queue, answer } })}
      >
        Begin an {FORM_KINDS[kind]}
      </ActionButton>{' '}
      {!answer && <small>{PURPOSES[kind]}</small>}
    </div>
  ));
}
