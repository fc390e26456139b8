import { useState, type ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useSetting } from '../../frame/setting';
import { formatDollars, formatQuarter } from '../../text/format';
import { useIdInAddress } from '../../ui/filters';
import { Loaded, LoadedPage, Loading } from '../../ui/loaded';
import { Card, Page } from '../../ui/page';
import { RevealButton } from '../../ui/reveal-button';
import { Status, Tag } from '../../ui/values';
import { NetHistory } from '../causes/net-history';
import { Nonpay } from '../causes/nonpay';
import { Proposal } from '../causes/proposal';
import { ContactList } from '../contacts/contact-list';
import { RecordList } from '../enrollees/record-list';
import { Answer } from './answer';
import type { CaseProps } from './discrepancy-detail';
import { CaseForms } from './case-forms';
import { Disenrollment } from './disenrollment';
import { History } from './history';
import { Records } from './records';
import { Stepper, useWorklistAddress } from './stepping';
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
      {(file) => <Case file={file} reveal={<RevealButton isRevealed={reveal} onChange={setReveal} />} />}
    </LoadedPage>
  );
}

function Case({ file, reveal }: CaseProps & { reveal: ReactNode }): ReactNode {
  const { id, name, state, quarter, failCount, atStake } = file;
  const { me, isStaff } = useSetting();
  // A cause tells of someone's employment, which only those who see the office may know.
  const seesOffice = isStaff || (me.role === 'payroll' && me.sight.includes(file.officeId ?? ''));
  const diagnosis = useGet('/discrepancies/{id}/diagnosis', { path: { id }, enabled: seesOffice });
  const others = useGet('/discrepancies/{id}/records', { path: { id } });
  const worklist = useWorklistAddress(file);
  // The answer's fields must not move under the hand when the cause arrives.
  if (diagnosis.isLoading) return <Loading />;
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
          {name || 'No name'} <Status of={state} /> {file.escalated && <Tag tone="bad">Escalated</Tag>}
        </>
      }
      lead={facts.filter(Boolean).join(' · ')}
      actions={<Stepper file={file} />}
    >
      <div className="case">
        <div>
          <Records file={file} actions={reveal} />
          <Suggestion file={file} />
        </div>
        <div className="case-aside">
          {seesOffice && <Loaded query={diagnosis}>{(found) => <Proposal file={file} diagnosis={found} />}</Loaded>}
          <Answer file={file} />
          <CaseForms file={file} />
          <Disenrollment file={file} />
          {[file.office, file.carrier].map(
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
          <History file={file} />
          <Card title="All of this enrollee's records">
            <Loaded query={others}>{({ records }) => <RecordList records={records} from={id} />}</Loaded>
          </Card>
        </div>
      </div>
    </Page>
  );
}
