import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { Loaded } from '../../ui/loaded';
import { Card } from '../../ui/page';
import { NetHistory } from './net-history';
import { Nonpay } from './nonpay';

/** Why a payroll record has a warning, which makes no discrepancy and so has no page of its own. */
export function RecordDiagnosis({ id, line }: { id: number; line: number }): ReactNode {
  const path = { id, line };
  return (
    <Loaded query={useGet('/transmissions/{id}/lines/{line}/diagnosis', { path })}>
      {({ explanation, nonpay, history, asOf }) => (
        <>
          {explanation && (
            <Card title="Likely cause of the warning">
              <p>
                <b>{explanation.title}.</b> {explanation.evidence}
              </p>
            </Card>
          )}
          {nonpay && (
            <Nonpay
              reminder={nonpay}
              estimate={(query) =>
                answerOf(api.GET('/transmissions/{id}/lines/{line}/payoff', { params: { path, query } }))
              }
            />
          )}
          <NetHistory history={history} asOf={asOf} />
        </>
      )}
    </Loaded>
  );
}
