import { useState, type ReactNode } from 'react';
import { answerOf, api, apiAddress, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { upload } from '../../api/upload';
import { at, showLatestOnConflict, type DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';
import { useAppData } from '../../frame/app-data';
import { FileDrop } from '../../inputs/file-drop';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { formatBytes } from '../../text/format';
import { ConfirmButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { DialogButton } from '../../ui/dialog';
import { Loaded } from '../../ui/loaded';
import { Card } from '../../ui/page';
import { Tag, When } from '../../ui/values';

type Attachment = View<'Attachment'>;

const DOCUMENTS_NEEDED = 704;

export function Documents({ discrepancy }: DiscrepancyProps): ReactNode {
  const { me } = useAppData();
  const query = useGet('/discrepancies/{id}/documents', { path: { id: discrepancy.id } });
  const documents = query.data?.items ?? [];
  const canAttach = discrepancy.moves.includes('attach');
  if (!canAttach && documents.length === 0 && !query.error) return null;
  const isRequested = discrepancy.moves.includes('send-documents');
  const hasOneToSend = documents.some(({ org, status }) => org === me.org && status === 'available');
  return (
    <Card title="Documents">
      {isRequested && (
        <Alert tone="warning">The carrier is waiting for documents. Attach them all, and then send them.</Alert>
      )}
      <Loaded query={query}>
        {({ items }) => items.map((document) => <Document key={document.id} {...{ discrepancy, document }} />)}
      </Loaded>
      <div className="buttons">
        {isRequested && hasOneToSend && <Send discrepancy={discrepancy} />}
        {canAttach && (
          <DialogButton
            look={isRequested ? (hasOneToSend ? 'plain' : 'primary') : 'link'}
            label="Attach a document"
            title="Attach a document"
          >
            <AttachForm discrepancy={discrepancy} />
          </DialogButton>
        )}
      </div>
    </Card>
  );
}

function Document({ discrepancy, document }: DiscrepancyProps & { document: Attachment }): ReactNode {
  const { me, nameOf } = useAppData();
  const { id, name, status, size, org, attachedAt } = document;
  const params = { path: { id: discrepancy.id, document: id } };
  const isOwn = org === me.org || me.role === 'admin';
  return (
    <div className="document">
      {name ? (
        <a download href={apiAddress(`/discrepancies/${discrepancy.id}/documents/${id}`)}>
          {name}
        </a>
      ) : (
        <span className="quiet">{status === 'withdrawn' ? 'Withdrawn' : 'Not released by the office yet'}</span>
      )}{' '}
      {status === 'withheld' && me.role !== 'carrier' && (
        <Tag tone="attention">Withheld from {org === discrepancy.officeId ? 'carriers' : 'other carriers'}</Tag>
      )}
      <small>
        Document {id}, {formatBytes(size)}. {nameOf(org)}, <When at={attachedAt} />
      </small>
      <div className="buttons">
        {status === 'withheld' && discrepancy.moves.includes('release-document') && (
          <ConfirmButton
            look="link"
            label="Release"
            question={`Release ${name ?? ''} to carriers?`}
            run={() => answerOf(api.POST('/discrepancies/{id}/documents/{document}/release', { params }))}
            notice="The document is released, and the carrier has been told."
          >
            This enrollee has a pseudo SSN. Open the document, and release it only if neither it nor its name shows the
            real SSN. If it does, withdraw it, and attach a copy with the SSN blacked out.
          </ConfirmButton>
        )}
        {name && isOwn && discrepancy.moves.includes('withdraw-document') && (
          <ConfirmButton
            look="link"
            label="Withdraw"
            question={`Withdraw ${name}?`}
            run={() => answerOf(api.DELETE('/discrepancies/{id}/documents/{document}', { params }))}
            notice="The document is withdrawn."
          >
            CLER destroys the file, and asks the other side to delete any copy. The history keeps that it was there.
          </ConfirmButton>
        )}
      </div>
    </div>
  );
}

function AttachForm({ discrepancy }: DiscrepancyProps): ReactNode {
  const [file, setFile] = useState<File>();
  const form = useForm(
    {},
    {
      run: () => upload<Attachment>(`/discrepancies/${discrepancy.id}/documents`, file, { asForm: true }),
      notice: ({ status, org }) =>
        status === 'withheld' && org === discrepancy.officeId
          ? 'It is attached. The enrollee has a pseudo SSN, so the carrier gets it only when you release it.'
          : 'It is attached, and the other side has been told.',
    },
  );
  return (
    <Form form={form} submit="Attach">
      <FileDrop
        label="Document"
        hint="A PDF, or a JPEG, PNG or TIFF picture, of up to 20 MiB."
        file={file}
        onChoose={setFile}
      />
      <p className="hint">The office and the carrier can both download it, and so can OPM.</p>
    </Form>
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
