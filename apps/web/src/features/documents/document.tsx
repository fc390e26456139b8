import { useState, type ReactNode } from 'react';
import { answerOf, api, apiAddress, type View } from '../../api/client';
import { upload } from '../../api/upload';
import { useAppData } from '../../frame/app-data';
import { FileDrop } from '../../inputs/file-drop';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { formatBytes } from '../../text/format';
import { ConfirmButton } from '../../ui/action-button';
import { Tag, When } from '../../ui/values';

type Attachment = View<'Attachment'>;

interface Props {
  /** What the documents are attached to. */
  subject: { kind: 'discrepancies' | 'family-reviews'; id: number; officeId: string | null; moves: string[] };
}

export function Document({ subject, document }: Props & { document: Attachment }): ReactNode {
  const { me, nameOf } = useAppData();
  const { id, name, status, size, org, attachedAt } = document;
  const params = { path: { id: subject.id, document: id } };
  const isOwn = org === me.org || me.role === 'admin';
  return (
    <div className="document">
      {name ? (
        <a download href={apiAddress(`/${subject.kind}/${subject.id}/documents/${id}`)}>
          {name}
        </a>
      ) : (
        <span className="quiet">{status === 'withdrawn' ? 'Withdrawn' : 'Not released by the office yet'}</span>
      )}{' '}
      {status === 'withheld' && me.role !== 'carrier' && (
        <Tag tone="attention">Withheld from {org === subject.officeId ? 'carriers' : 'other carriers'}</Tag>
      )}
      <small>
        Document {id}, {formatBytes(size)}. {nameOf(org)}, <When at={attachedAt} />
      </small>
      <div className="buttons">
        {status === 'withheld' && subject.moves.includes('release-document') && (
          <ConfirmButton
            look="link"
            label="Release"
            question={`Release ${name ?? ''} to carriers?`}
            run={() => answerOf(api.POST(`/${subject.kind}/{id}/documents/{document}/release`, { params }))}
            notice="The document is released, and the carrier has been told."
          >
            This enrollee has a pseudo SSN. Open the document, and release it only if neither it nor its name shows the
            real SSN. If it does, withdraw it, and attach a copy with the SSN blacked out.
          </ConfirmButton>
        )}
        {name && isOwn && subject.moves.includes('withdraw-document') && (
          <ConfirmButton
            look="link"
            label="Withdraw"
            question={`Withdraw ${name}?`}
            run={() => answerOf(api.DELETE(`/${subject.kind}/{id}/documents/{document}`, { params }))}
            notice="The document is withdrawn."
          >
            CLER destroys the file, and asks the other side to delete any copy. The history keeps that it was there.
          </ConfirmButton>
        )}
      </div>
    </div>
  );
}

export function AttachForm({ subject }: Props): ReactNode {
  const [file, setFile] = useState<File>();
  const form = useForm(
    {},
    {
      run: () => upload<Attachment>(`/${subject.kind}/${subject.id}/documents`, file, { asForm: true }),
      notice: ({ status, org }) =>
        status === 'withheld' && org === subject.officeId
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
