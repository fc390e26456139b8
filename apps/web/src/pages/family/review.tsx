import { useState, type ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { ContactList } from '../../features/contacts/contact-list';
import { AttachForm, Document } from '../../features/documents/document';
import { Household } from '../../features/family/household';
import { useAppData } from '../../frame/app-data';
import { capitalized, formatDay, formatQuarter, formatSsn } from '../../text/format';
import { DialogButton } from '../../ui/dialog';
import { useIdInAddress } from '../../ui/filters';
import { Loaded, LoadedPage } from '../../ui/loaded';
import { Card, DescriptionList, Page } from '../../ui/page';
import { RevealButton } from '../../ui/reveal-button';
import { Codes, Org, Status, When } from '../../ui/values';
import { MoveButton, type ReviewProps } from './moves';
import { Standing } from './standing';

export default function Review(): ReactNode {
  const id = useIdInAddress();
  // The key keeps a revealed SSN from carrying over to the next member.
  return <Revealable key={id} id={id} />;
}

function Revealable({ id }: { id: number }): ReactNode {
  const { me } = useAppData();
  const [reveal, setReveal] = useState(false);
  const query = useGet('/family-reviews/{id}', { path: { id }, query: { reveal } });
  return (
    <LoadedPage title="Family review" query={query}>
      {(review) => (
        <Page
          title={`Family review ${id}`}
          back={{ to: '/discrepancies/family', label: 'Family members' }}
          heading={
            <>
              {review.member.name || 'No name'} <Status of={review.state} />
            </>
          }
          lead={`Family review ${id} · Opened ${formatDay(review.openedOn)} · Last found in ${formatQuarter(review.foundIn)}`}
        >
          <div className="case">
            <div>
              <Member review={review} actions={<RevealButton isRevealed={reveal} onChange={setReveal} />} />
              <OtherEnrollments review={review} />
            </div>
            <div className="case-aside">
              <Standing review={review} />
              <Documents review={review} />
              {review.parties.map(
                (party) =>
                  party.id !== me.org && (
                    <Card key={party.id} title={`Contact ${party.name}`}>
                      <ContactList contacts={party.contacts} />
                    </Card>
                  ),
              )}
            </div>
            <div>
              <Household household={review.household} />
              <History review={review} />
            </div>
          </div>
        </Page>
      )}
    </LoadedPage>
  );
}

function Member({ review, actions }: ReviewProps & { actions: ReactNode }): ReactNode {
  const { member, codes, enrolleeName, enrolleeId, enrollmentCode, enrollmentType, officeId, poi, carrierId } = review;
  return (
    <Card title="What the carrier sent" actions={actions}>
      <p>
        <Codes codes={codes} />
      </p>
      <DescriptionList
        items={{
          Relationship: member.relationship,
          Born: formatDay(member.birthDate ?? '') || 'Not given',
          SSN: formatSsn(member.ssn) || 'Not given',
          'Incapable of self-support': member.disabled ? 'Yes' : 'No',
          Enrollee: enrolleeName,
          "Enrollee's SSN or id": formatSsn(enrolleeId),
          Enrollment: `${enrollmentCode} ${capitalized(enrollmentType?.replaceAll('-', ' ') ?? '')}`.trim(),
          Office: <Org id={officeId} />,
          POI: poi,
          Carrier: <Org id={carrierId} />,
        }}
      />
    </Card>
  );
}

function OtherEnrollments({ review }: ReviewProps): ReactNode {
  if (review.others.length === 0) return null;
  return (
    <Card title="Who holds the other enrollment">
      <p className="hint">Agree with them on which coverage stays, before anyone is removed.</p>
      {review.others.map(({ office, carrier }, index) => (
        <div key={index} className="columns">
          {[office, carrier].map(
            (party) =>
              party && (
                <div key={party.id}>
                  <h3>{party.name}</h3>
                  <ContactList contacts={party.contacts} />
                </div>
              ),
          )}
        </div>
      ))}
    </Card>
  );
}

function Documents({ review }: ReviewProps): ReactNode {
  const query = useGet('/family-reviews/{id}/documents', { path: { id: review.id } });
  const subject = { ...review, kind: 'family-reviews' } as const;
  const canAttach = review.moves.includes('attach');
  if (!canAttach && !query.data?.items.length && !query.error) return null;
  return (
    <Card title="Documents">
      <Loaded query={query}>
        {({ items }) => items.map((document) => <Document key={document.id} {...{ subject, document }} />)}
      </Loaded>
      {canAttach && (
        <div className="buttons">
          <DialogButton look="link" label="Attach a document" title="Attach a document">
            <AttachForm subject={subject} />
          </DialogButton>
        </div>
      )}
    </Card>
  );
}

function History({ review }: ReviewProps): ReactNode {
  return (
    <Card
      title="History"
      actions={review.moves.includes('note') && <MoveButton look="link" review={review} move="note" />}
    >
      <ol className="history">
        {review.history.map(({ title, at, actor, note }, index) => (
          <li key={index}>
            <strong>{title}</strong>{' '}
            <small>
              <When at={at} />, {actor}
            </small>
            {note && <q className="written">{note}</q>}
          </li>
        ))}
        {review.history.length === 0 && <li className="quiet">Nobody has acted on it.</li>}
      </ol>
    </Card>
  );
}
