import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { wordChoices } from '../../inputs/choices';
import { countOf } from '../../text/format';
import { ActionButton } from '../../ui/action-button';
import { Filters, SelectFilter, useAddress } from '../../ui/filters';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Status, When } from '../../ui/values';

export default function Mail(): ReactNode {
  const [filters] = useAddress('page', 'status');
  const retry = (
    <ActionButton
      run={() => answerOf(api.POST('/mail/retries'))}
      notice={({ count }) => (count ? `Trying ${countOf(count, 'mail')} again.` : 'All mail has been sent.')}
    >
      Try unsent mail again
    </ActionButton>
  );
  return (
    <Page title="Mail outbox" actions={useAppData().actsAs('admin') && retry}>
      <Filters>
        <SelectFilter name="status" label="Status" choices={wordChoices('waiting', 'sent', 'failed')} />
      </Filters>
      <PagedTable
        caption="Mail"
        query={useGet('/mail', { query: filters })}
        empty="No mail fits."
        columns={[
          { title: 'Queued', cell: ({ queuedAt }) => <When at={queuedAt} /> },
          { title: 'To', cell: ({ recipient }) => recipient },
          { title: 'Subject', cell: ({ subject }) => subject },
          {
            title: 'Status',
            cell: ({ status, attempts, lastError }) => (
              <>
                <Status of={status} />
                {status !== 'sent' && lastError && (
                  <small>
                    After {countOf(attempts, 'try', 'tries')}: {lastError}
                  </small>
                )}
              </>
            ),
          },
        ]}
      />
    </Page>
  );
}
