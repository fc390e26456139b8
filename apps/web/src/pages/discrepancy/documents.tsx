import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { at, showLatestOnConflict, type DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';
import { AttachForm, Document } from '../../features/documents/document';
import { useAppData } from '../../frame/app-data';
import { ConfirmButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { DialogButton } from '../../ui/dialog';
import { Loaded } from '../../ui/loaded';
import { Card } from '../../ui/page';

const DOCUMENTS_NEEDED = 704;

export function Documents({ discrepancy }: DiscrepancyProps): ReactNode {
  const { me } = useAppData();
  const query = useGet('/discrepancies/{id}/documents', { path: { id: discrepancy.id } });
  const documents = query.data?.items ?? [];
  const canAttach = discrepancy.moves.includes('attach');
  if (!canAttach && documents.length === 0 && !query.error) return null;
  const subject = { ...discrepancy, kind: 'discrepancies' } as const;
  const isRequested = discrepancy.moves.includes('send-documents');
  const hasOneToSend = documents.some(({ org, status }) => org === me.org && status === 'available');
  return (
    <Card title="Documents">
      {isRequested && (
        <Alert tone="warning">The carrier is waiting for documents. Attach them all, and then send them.</Alert>
      )}
      <Loaded query={query}>
        {({ items }) => items.map((document) => <Document key={document.id} {...{ subject, document }} />)}
      </Loaded>
      <div className="buttons">
        {isRequested && hasOneToSend && <Send discrepancy={discrepancy} />}
        {canAttach && (
          <DialogButton
            look={isRequested ? (hasOneToSend ? 'plain' : 'primary') : 'link'}
            label="Attach a document"
            title="Attach a document"
          >
            <AttachForm subject={subject} />
          </DialogButton>
        )}
      </div>
    </Card>
  );
}

function Send({ discrepancy }: DiscrepancyProps): ReactNode {
  const { meaningOf } = useAppData();
  const { state, response, action, clocks, version } = discrepancy;
  const repeats = state === 'disputed' && response === DOCUMENTS_NEEDED;
  return (
    <ConfirmButton
      look="primary"
      label="Send the documents"
      question="Send the documents to the carrier?"
      run={() =>
        answerOf(api.POST('/discrepancies/{id}/documents-delivery', { ...at(discrepancy), body: { version } })).catch(
          showLatestOnConflict,
        )
      }
      notice="The carrier has been told that the documents are there."
    >
      {repeats &&
        action &&
        `Your answer goes back to the carrier as it was, with any form: ${action} ${meaningOf(action)}. `}
      {repeats &&
        discrepancy.codes.includes(160) &&
        'On a 160 that ends the coverage, unless the form reinstates or corrects it. '}
      {clocks.length > 0 &&
        'The clocks of the disenrollment stop. If the documents are not enough, the carrier must ask again. '}
      {state === 'open' && 'The discrepancy still needs your answer.'}
    </ConfirmButton>
  );
}
