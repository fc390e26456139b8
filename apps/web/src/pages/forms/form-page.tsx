import { useState, type ReactNode } from 'react';
import { answerOf, api, apiAddress, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { FORM_KINDS } from '../../text/words';
import { ActionButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { Download, LinkButton } from '../../ui/button';
import { useIdInAddress } from '../../ui/filters';
import { LoadedPage } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { RevealButton } from '../../ui/reveal-button';
import { Status, When } from '../../ui/values';
import { BarAlert } from '../../features/discrepancy/coverage-alerts';
import { useNavigationState } from '../../features/discrepancy/navigation';
import { FormEditor } from './form-editor';

const TITLES = { sf2809: 'Health Benefits Election', sf2810: 'Notice of Change in Health Benefits Enrollment' };

export default function FormPage(): ReactNode {
  const { me, actsAs } = useAppData();
  const id = useIdInAddress();
  const [reveal, setReveal] = useState(false);
  const query = useGet('/forms/{id}', { path: { id }, query: { reveal } });
  const navigation = useNavigationState();
  return (
    <LoadedPage title="Form" query={query}>
      {(saved) => {
        const isOwn = actsAs('payroll') && saved.officeId === me.org;
        const isEditable = isOwn && saved.status === 'draft';
        return (
          <Page
            title={`${FORM_KINDS[saved.kind]}, no. ${id}`}
            heading={
              <>
                {FORM_KINDS[saved.kind]} for {saved.name} <Status of={saved.status} />
              </>
            }
            lead={TITLES[saved.kind]}
            actions={
              <>
                {!isEditable && <RevealButton isRevealed={reveal} onChange={setReveal} />}
                <Download href={apiAddress(`/forms/${id}/pdf`, { reveal })}>Print as PDF</Download>
                <LinkButton to={`/discrepancies/${saved.discrepancyId}`} state={navigation}>
                  Go to the discrepancy
                </LinkButton>
              </>
            }
          >
            {saved.bar && <BarAlert bar={saved.bar} />}
            {saved.withdrawn && <Alert tone="warning">Its answer no longer stands. Do not act on this form.</Alert>}
            {saved.status !== 'draft' && <Released saved={saved} canWithdraw={isOwn && saved.status === 'released'} />}
            <FormEditor
              key={isEditable ? `draft ${id}` : JSON.stringify(saved.content)}
              saved={saved}
              isEditable={isEditable}
            />
          </Page>
        );
      }}
    </LoadedPage>
  );
}

function Released({ saved, canWithdraw }: { saved: View<'Form'>; canWithdraw: boolean }): ReactNode {
  const { id, status, releasedBy, releasedAt } = saved;
  return (
    <Alert tone="info">
      Released by {releasedBy} on <When at={releasedAt} />.{' '}
      {status === 'sent'
        ? "It has gone out in the carrier's corrective-action file."
        : 'It goes to the carrier with the answer that asks the carrier to act. An answer sends one form.'}{' '}
      {canWithdraw && (
        <ActionButton
          look="link"
          run={() => answerOf(api.POST('/forms/{id}/withdrawal', { params: { path: { id } } }))}
          notice="The form is a draft again."
        >
          Make it a draft again
        </ActionButton>
      )}
    </Alert>
  );
}
