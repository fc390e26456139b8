import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { View } from '../../api/client';
import { countOfDiscrepancies, formatCount } from '../../text/format';
import { Alert } from '../../ui/alert';
import { CloseButton } from '../../ui/dialog';

const MOST_LINKS = 10;

/** How many were done, and why the others were not. It takes the place of a dialog's form. */
export function BulkOutcome({ done, refused, results }: View<'BulkOutcome'>): ReactNode {
  const refusals = results.filter(({ ok }) => !ok);
  const reasons = [...new Set(refusals.map(({ detail }) => detail))];
  return (
    <>
      <div role="alert">
        {(done > 0 || refused === 0) && <Alert tone="success">Saved for {countOfDiscrepancies(done)}.</Alert>}
        {refused > 0 && (
          <Alert tone="warning" title={`Left unchanged: ${countOfDiscrepancies(refused)}.`}>
            <ul>
              {reasons.map((reason) => {
                const ids = refusals.filter(({ detail }) => detail === reason).map(({ id }) => id);
                return (
                  <li key={reason}>
                    {reason}
                    <div className="buttons">
                      {ids.slice(0, MOST_LINKS).map((id) => (
                        <Link key={id} to={`/discrepancies/${id}`}>
                          No. {id}
                        </Link>
                      ))}
                      {ids.length > MOST_LINKS && `and ${formatCount(ids.length - MOST_LINKS)} more`}
                    </div>
                  </li>
                );
              })}
            </ul>
          </Alert>
        )}
      </div>
      <CloseButton autoFocus />
    </>
  );
}
