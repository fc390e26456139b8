import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address, apiAddress, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { Alert } from '../../ui/alert';
import { Download, LinkButton } from '../../ui/button';
import { useIdInAddress } from '../../ui/filters';
import { LoadedPage } from '../../ui/loaded';
import { Card, Page } from '../../ui/page';
import { Progress, Status, When } from '../../ui/values';
import { FaultyLines } from '../../features/transmissions/faulty-lines';
import { HowItWasRead } from '../../features/transmissions/how-it-was-read';
import { Acceptance, FileDetails, isPending, Rejection } from '../../features/transmissions/validation-result';

type File = View<'Transmission'>;

const CHANNELS = { upload: 'uploaded', hub: 'left at the data hub', 'online-entry': 'entered online' };

export default function Transmission(): ReactNode {
  const { actsAs } = useAppData();
  const id = useIdInAddress();
  const query = useGet('/transmissions/{id}', { path: { id }, pollWhile: isPending });
  return (
    <LoadedPage title="Transmission" query={query}>
      {(file) => (
        <Page
          title={`Transmission ${id}`}
          back={{ to: address('/transmissions', { quarter: file.quarter }), label: 'Transmissions' }}
          heading={
            <>
              {file.name} <Status of={file.status} />
            </>
          }
          lead={
            <>
              Transmission {id}, {CHANNELS[file.channel]} by {file.sentBy} on <When at={file.receivedAt} />
            </>
          }
          actions={
            file.status === 'accepted' ? (
              <Results file={file} />
            ) : (
              file.status === 'rejected' &&
              actsAs('payroll', 'carrier', 'admin') && (
                <LinkButton look="primary" to="/transmissions">
                  Send a corrected file
                </LinkButton>
              )
            )
          }
        >
          <div aria-live="polite">
            <Outcome file={file} />
          </div>
          {!isPending(file) && <Findings file={file} />}
        </Page>
      )}
    </LoadedPage>
  );
}

function Results({ file: { id, content, quarter, submitterId } }: { file: File }): ReactNode {
  const { label, to } = {
    enrollment: { label: 'See its discrepancies', to: address('/discrepancies', { quarter, transmission: id }) },
    family: { label: 'See the reviews', to: address('/discrepancies/family', { quarter }) },
    'pay-period': { label: 'See the pay calendar', to: address('/pay-periods/calendar', { office: submitterId }) },
  }[content];
  return <LinkButton to={to}>{label}</LinkButton>;
}

function Outcome({ file }: { file: File }): ReactNode {
  const planYear = Number(file.quarter.slice(0, 4));
  const hasRates = useGet('/rates').data?.some(({ year }) => year === planYear) ?? true;
  if (file.status === 'accepted') return <Acceptance title="The file is accepted." file={file} />;
  if (file.status === 'rejected') {
    return <Rejection title="The file is rejected. Any earlier file stays in force." causes={file.causes} />;
  }
  if (file.status === 'superseded' && !file.supersededBy) return <Alert tone="info" title="The file was withdrawn." />;
  if (file.status === 'superseded') {
    return (
      <Alert tone="info" title="The file is no longer in force.">
        <Link to={`/transmissions/${file.supersededBy ?? ''}`}>A later file</Link> has replaced it.
      </Alert>
    );
  }
  return (
    <Alert tone="info" title="The file is safely stored. You may leave: the answer also comes by mail.">
      {hasRates || file.progress ? (
        <Progress label="Checking its records" share={file.progress || undefined} />
      ) : (
        `It waits until an administrator has loaded the rates of ${planYear}, and counts from the time at which it came.`
      )}
    </Alert>
  );
}

function Findings({ file }: { file: File }): ReactNode {
  return (
    <>
      <Card
        title="The file"
        actions={
          file.interchanges > 0 && (
            <Download href={apiAddress(`/transmissions/${file.id}/999`)}>Download the 999</Download>
          )
        }
      >
        <FileDetails file={file} />
        <HowItWasRead file={file} sample={file.id} />
      </Card>
      {file.problems.length > 0 && (
        <Card
          title="Errors and warnings"
          actions={<Download href={apiAddress(`/transmissions/${file.id}/errors.csv`)}>Download all as CSV</Download>}
        >
          <FaultyLines {...file} />
        </Card>
      )}
    </>
  );
}
