import { useState, type ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { address, answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { countOf, countOfDiscrepancies, formatCount, formatSsn } from '../../text/format';
import { FORM_KINDS } from '../../text/words';
import { ActionButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { Dialog } from '../../ui/dialog';
import { useAddress, useIdInAddress } from '../../ui/filters';
import { LoadedPage } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Codes, Tag } from '../../ui/values';
import { BulkOutcome } from '../../features/worklist/bulk-outcome';

export default function GroupPreview(): ReactNode {
  const id = useIdInAddress();
  return (
    <LoadedPage title="Preview" query={useGet('/group-previews/{id}', { path: { id } })}>
      {(preview) => <Preview {...preview} />}
    </LoadedPage>
  );
}

function Preview({ id, title, quarter, included, forms, leftOut }: View<'GroupPreview'>): ReactNode {
  const navigate = useNavigate();
  const [except, setExcept] = useState<number[]>([]);
  const [outcome, setOutcome] = useState<View<'GroupOutcome'>>();
  const groups = address('/discrepancies/by-cause', { quarter });
  const count = included - except.length;
  return (
    <Page
      title={`Preview: ${title}`}
      lead="Nothing has changed yet. Untick any that you want to look into yourself."
      back={{ to: groups, label: 'Discrepancies by cause' }}
      actions={
        count > 0 && (
          <ActionButton
            look="primary"
            run={() =>
              answerOf(api.POST('/group-previews/{id}/acceptance', { params: { path: { id } }, body: { except } }))
            }
            refreshes={false}
            onDone={setOutcome}
          >
            Accept {countOf(count, 'answer')}
          </ActionButton>
        )
      }
    >
      {forms > 0 && <Alert tone="info">Accepting also releases the form of each ticked answer that has one.</Alert>}
      {leftOut.length > 0 && (
        <Alert tone="warning" title="Some are left out">
          {leftOut.map(({ why, count }) => (
            <div key={why}>
              {countOfDiscrepancies(count)}: {why}
            </div>
          ))}
        </Alert>
      )}
      <Items id={id} except={except} setExcept={setExcept} />
      {outcome && (
        <Dialog title="The group is answered" onClose={() => void navigate(groups, { replace: true })}>
          {outcome.formsReleased > 0 && <p>Forms released: {formatCount(outcome.formsReleased)}.</p>}
          <BulkOutcome {...outcome} />
        </Dialog>
      )}
    </Page>
  );
}

function Items({
  id,
  except,
  setExcept,
}: {
  id: number;
  except: number[];
  setExcept: (ids: number[]) => void;
}): ReactNode {
  const [paging] = useAddress('page');
  return (
    <PagedTable
      caption="The proposed answers"
      query={useGet('/group-previews/{id}/items', { path: { id }, query: paging })}
      empty="No discrepancy has this cause any more."
      columns={[
        {
          title: 'Accept',
          cell: ({ discrepancy: { id, name }, leftOut }) =>
            leftOut ? (
              <Tag>Left out</Tag>
            ) : (
              <input
                type="checkbox"
                aria-label={`Accept for ${name}`}
                checked={!except.includes(id)}
                onChange={({ target }) =>
                  setExcept(target.checked ? except.filter((one) => one !== id) : [...except, id])
                }
              />
            ),
        },
        {
          title: 'Enrollee',
          cell: ({ discrepancy: { id, name, ssn } }) => (
            <>
              <Link to={`/discrepancies/${id}`}>{name}</Link> <small className="nowrap">{formatSsn(ssn)}</small>
            </>
          ),
        },
        {
          title: 'Evidence',
          cell: ({ discrepancy, evidence }) => (
            <>
              <Codes codes={discrepancy.codes} /> {evidence}
            </>
          ),
        },
        {
          title: 'Answer',
          cell: ({ proposal, leftOut, formProblems, formWarnings }) => (
            <>
              {proposal && <Codes codes={[proposal.reason, proposal.action]} />}
              {proposal?.form && `With an ${FORM_KINDS[proposal.form]}.`}
              <small>
                {[leftOut, ...[...formProblems, ...formWarnings].map(({ message }) => message)]
                  .filter(Boolean)
                  .join(' ')}
              </small>
            </>
          ),
        },
      ]}
    />
  );
}
