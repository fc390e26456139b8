import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { View } from '../../api/client';
import { useGet } from '../../api/queries';
import { WorklistPage } from '../../features/worklist/worklist-page';
import { useAppData } from '../../frame/app-data';
import { codeChoices, submitterChoices, wordChoices } from '../../inputs/choices';
import { countOf, formatCount, formatDay, formatQuarter } from '../../text/format';
import { Alert } from '../../ui/alert';
import { Filters, SelectFilter, useAddress, useQuarter } from '../../ui/filters';
import { PagedTable } from '../../ui/paged-table';
import { Codes, Due, Org, Status } from '../../ui/values';

type Summary = View<'FamilyReviewPage'>['items'][number];

const FILTERS = ['state', 'code', 'office', 'carrier'] as const;
const ERRORS = [181, 182, 183, 184, 185, 186, 187];

const WHY_NOT_CHECKED = {
  'no-members': 'no family members were sent',
  'no-enrollment-file': 'members were sent, but no enrollment file',
  'not-run': 'the members wait for the next reconciliation',
};

export default function ReviewList(): ReactNode {
  const { me, isStaff, submitters, meaningOf } = useAppData();
  const quarter = useQuarter();
  const [filters] = useAddress('page', ...FILTERS);
  const state = filters.state || 'unsettled';
  const query = useGet('/family-reviews', { query: { ...filters, state: state === 'all' ? null : state } });
  const counts = useGet('/quarters/{quarter}/family', { path: { quarter } }).data;
  const states = Object.entries(counts?.byState ?? {}).flatMap(([name, count]) =>
    wordChoices(name).map(([value, label]): [string, string] => [
      value,
      `${label.replace('-', ' ')} (${formatCount(count)})`,
    ]),
  );
  const seesOffices = me.role !== 'payroll' || me.sight.length > 1;
  const seesCarriers = me.role !== 'carrier' || me.sight.length > 1;
  return (
    <WorklistPage>
      {counts && <NotChecked quarter={quarter} carriers={counts.notChecked} />}
      <Filters clears={[...FILTERS]}>
        <SelectFilter
          name="state"
          label="State"
          standard="unsettled"
          choices={[['unsettled', 'Unsettled'], ...states, ['all', 'All']]}
        />
        <SelectFilter
          name="code"
          label="Code"
          choices={codeChoices(ERRORS.map((code) => ({ code, title: meaningOf(code) })))}
        />
        {seesOffices && (
          <SelectFilter
            name="office"
            label="Office"
            choices={[['NONE', 'No known office'], ...submitterChoices(submitters, 'payroll')]}
          />
        )}
        {seesCarriers && (
          <SelectFilter name="carrier" label="Carrier" choices={submitterChoices(submitters, 'carrier')} />
        )}
      </Filters>
      <PagedTable<Summary>
        caption="Reviews of family members"
        query={query}
        empty={`No review ${isStaff ? '' : 'of yours '}fits.`}
        columns={[
          {
            title: 'Member',
            cell: ({ id, member }) => (
              <>
                <Link to={`/discrepancies/family/${id}`}>{member.name || 'No name'}</Link>{' '}
                <small>{member.relationship}</small>
              </>
            ),
          },
          { title: 'Enrollee', cell: ({ enrolleeName }) => enrolleeName || <span className="quiet">Unknown</span> },
          { title: 'Codes', cell: ({ codes }) => <Codes codes={codes} /> },
          seesOffices && { title: 'Office', cell: ({ officeId }) => <Org id={officeId} /> },
          seesCarriers && { title: 'Carrier', cell: ({ carrierId }) => <Org id={carrierId} /> },
          { title: 'State', cell: (review) => <Status of={review.state} /> },
          { title: 'Next', cell: (review) => <Next {...review} /> },
        ]}
      />
    </WorklistPage>
  );
}

function Next({ state, dueOn, proofReceivedOn, openedOn }: Summary): ReactNode {
  if (dueOn) return <Due day={dueOn} />;
  if (state === 'proof-requested' && proofReceivedOn) return `Judge the answer of ${formatDay(proofReceivedOn)}`;
  return state === 'open' && <span className="quiet">Open since {formatDay(openedOn)}</span>;
}

/** No reviews must not look like no errors. */
function NotChecked({
  quarter,
  carriers,
}: {
  quarter: string;
  carriers: View<'FamilyReviewCounts'>['notChecked'];
}): ReactNode {
  const { me, nameOf } = useAppData();
  const [first] = carriers;
  if (!first) return null;
  const when = `not checked in ${formatQuarter(quarter)}`;
  if (carriers.length === 1) {
    const whose =
      first.carrierId === me.org ? 'Your family members' : `The family members with ${nameOf(first.carrierId)}`;
    return <Alert tone="info">{`${whose} are ${when}: ${WHY_NOT_CHECKED[first.why]}.`}</Alert>;
  }
  return (
    <Alert tone="info">
      <details>
        <summary>{`The family members with ${countOf(carriers.length, 'carrier')} are ${when}`}</summary>
        <ul>
          {carriers.map(({ carrierId, why }) => (
            <li key={carrierId}>{`${nameOf(carrierId)}: ${WHY_NOT_CHECKED[why]}`}</li>
          ))}
        </ul>
      </details>
    </Alert>
  );
}
