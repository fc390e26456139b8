import { useState, type ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { formatDollars, formatQuarter } from '../../text/format';
import { useIdInAddress } from '../../ui/filters';
import { Loaded, LoadedPage, Loading } from '../../ui/loaded';
import { Card, Page } from '../../ui/page';
import { RevealButton } from '../../ui/reveal-button';
import { Status, Tag } from '../../ui/values';
import { NetHistory } from '../../features/causes/net-history';
import { Nonpay } from '../../features/causes/nonpay';
import { Proposal } from '../../features/causes/proposal';
import { ContactList } from '../../features/contacts/contact-list';
import { RecordList } from '../../features/enrollees/record-list';
import { Answer } from './answer';
import type { DiscrepancyProps } from '../../features/discrepancy/discrepancy-detail';
import { DiscrepancyForms } from './discrepancy-forms';
import { Disenrollment } from './disenrollment';
import { Documents } from './documents';
import { History } from './history';
import { Records } from './records';
import { Stepper, useWorklistAddress } from '../../features/discrepancy/navigation';
import { Suggestion } from './suggestion';

export default function Discrepancy(): ReactNode {
  const id = useIdInAddress();
  // The key keeps a revealed SSN, and a half-typed answer, from carrying over to the next enrollee.
  return <Revealable key={id} id={id} />;
}

function Revealable({ id }: { id: number }): ReactNode {
  const [reveal, setReveal] = useState(false);
  const query = useGet('/discrepancies/{id}', { path: { id }, query: { reveal } });
  return (
    <LoadedPage title="Discrepancy" query={query}>
      {(discrepancy) => (
        <DiscrepancyView discrepancy={discrepancy} reveal={<RevealButton isRevealed={reveal} onChange={setReveal} />} />
      )}
    </LoadedPage>
  );
}

function DiscrepancyView({ discrepancy, reveal }: DiscrepancyProps & { reveal: ReactNode }): ReactNode {
  const { id, name, state, quarter, failCount, atStake } = discrepancy;
  const { me, isStaff } = useAppData();
  // A cause tells of someone's employment, which only those who see the office may know.
  const seesOffice = isStaff || (me.role === 'payroll' && me.sight.includes(discrepancy.officeId ?? ''));
  const diagnosis = useGet('/discrepancies/{id}/diagnosis', { path: { id }, enabled: seesOffice });
  const others = useGet('/discrepancies/{id}/records', { path: { id } });
  const worklist = useWorklistAddress(discrepancy);
  // The answer's fields must not move under the hand when the cause arrives.
  if (diagnosis.isLoading) return <Loading />;
  const documentsComeFirst = discrepancy.moves.includes('send-documents');
  const facts = [
    `Discrepancy ${id} of ${formatQuarter(quarter)}`,
    `Fail count ${failCount}`,
    atStake > 0 && `${formatDollars(atStake)} a year at stake`,
  ];
  return (
    <Page
      title={`Discrepancy ${id}`}
      back={{ to: worklist, label: 'Discrepancies' }}
      heading={
        <>
          {name || 'No name'} <Status of={state} /> {discrepancy.escalated && <Tag tone="bad">Escalated</Tag>}
        </>
      }
      lead={facts.filter(Boolean).join(' · ')}
      actions={<Stepper discrepancy={discrepancy} />}
    >
      <div className="case">
        <div>
          <Records discrepancy={discrepancy} actions={reveal} />
          <Suggestion discrepancy={discrepancy} />
        </div>
        <div className="case-aside">
          {seesOffice && (
            <Loaded query={diagnosis}>{(found) => <Proposal discrepancy={discrepancy} diagnosis={found} />}</Loaded>
          )}
          {documentsComeFirst && <Documents discrepancy={discrepancy} />}
          <Answer discrepancy={discrepancy} />
          <DiscrepancyForms discrepancy={discrepancy} />
          {!documentsComeFirst && <Documents discrepancy={discrepancy} />}
          <Disenrollment discrepancy={discrepancy} />
          {[discrepancy.office, discrepancy.carrier].map(
            (party) =>
              party &&
              party.id !== me.org && (
                <Card key={party.id} title={`Contact ${party.name}`}>
                  <ContactList contacts={party.contacts} />
                </Card>
              ),
          )}
        </div>
        <div>
          {diagnosis.data?.nonpay && (
            <Nonpay
              reminder={diagnosis.data.nonpay}
              estimate={(query) => answerOf(api.GET('/discrepancies/{id}/payoff', { params: { path: { id }, query } }))}
            />
          )}
          {diagnosis.data && <NetHistory {...diagnosis.data} />}
          <History discrepancy={discrepancy} />
          <Card title="All of this enrollee's records">
            <Loaded query={others}>{({ records }) => <RecordList records={records} from={id} />}</Loaded>
          </Card>
        </div>
      </div>
    </Page>
  );
}
