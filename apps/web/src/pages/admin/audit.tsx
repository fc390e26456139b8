import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { Filters, SelectFilter, TextFilter, useAddress } from '../../ui/filters';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { When } from '../../ui/values';

const FILTERS = ['actor', 'action', 'subject', 'from', 'to'] as const;
const LONGEST_DETAIL = 200;

export default function Audit(): ReactNode {
  const [filters] = useAddress('page', ...FILTERS);
  const actions = useGet('/audit/actions').data?.actions ?? [];
  return (
    <Page title="Audit log" lead="Every read of enrollee data, every change and every sign-in.">
      <Filters clears={[...FILTERS]}>
        <TextFilter name="actor" label="Who" />
        <SelectFilter
          name="action"
          label="Action"
          choices={actions.map((action): [string, string] => [action, action])}
        />
        <TextFilter name="subject" label="Subject" />
        <TextFilter name="from" label="From" type="date" />
        <TextFilter name="to" label="Through" type="date" />
      </Filters>
      <PagedTable
        caption="Audit log"
        query={useGet('/audit', { query: filters })}
        empty="No entry fits."
        columns={[
          { title: 'When', cell: ({ at }) => <When at={at} /> },
          {
            title: 'Who',
            cell: ({ actor, role, org }) => (
              <>
                {actor} <small>{[role, org].filter(Boolean).join(' ')}</small>
              </>
            ),
          },
          { title: 'Action', cell: ({ action }) => action },
          { title: 'Subject', cell: ({ subject }) => <span className="subject">{subject}</span> },
          { title: 'Detail', cell: ({ detail }) => <Detail json={detail} /> },
        ]}
      />
    </Page>
  );
}

function Detail({ json }: { json: string }): ReactNode {
  if (json === '{}') return null;
  const text = <small className="written">{json}</small>;
  if (json.length <= LONGEST_DETAIL) return text;
  return (
    <details>
      <summary>Show</summary>
      {text}
    </details>
  );
}
