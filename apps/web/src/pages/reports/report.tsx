import { useState, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { queryString, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { Alert } from '../../ui/alert';
import { Button } from '../../ui/button';
import { useAddress, useQuarter } from '../../ui/filters';
import { Loaded, LoadedPage } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { RevealButton } from '../../ui/reveal-button';
import { Exports } from './exports';
import { ReportFilters } from './report-filters';
import { ReportView } from './report-view';

const BACK = { to: '/reports', label: 'Reports' };

export default function ReportPage(): ReactNode {
  const { name } = useParams();
  return (
    <LoadedPage title="Report" query={useGet('/reports')}>
      {(catalogue) => {
        const entry = catalogue.find((one) => one.name === name);
        if (entry) return <OneReport key={name} entry={entry} />;
        return <Page title="There is no such report" lead="None that you may request has this name." back={BACK} />;
      }}
    </LoadedPage>
  );
}

function OneReport({ entry }: { entry: View<'CatalogueEntry'> }): ReactNode {
  const { name, title, description, slow } = entry;
  // Revealing is a deliberate click, so no link can ask for it.
  const fields = entry.parameters.filter((field) => field.name !== 'reveal');
  const [reveal, setReveal] = useState(false);
  const [filters] = useAddress(...fields.map((field) => field.name));
  const [{ page }] = useAddress('page');
  const parameters = { ...filters, quarter: useQuarter(), reveal: reveal ? 'true' : '' };
  const [askedFor, setAskedFor] = useState<string>();
  const isShown = !slow || askedFor === queryString(parameters);
  const query = useGet('/reports/{name}', {
    path: { name },
    query: { ...parameters, page: page || 1 },
    enabled: isShown,
  });
  return (
    <Page
      title={title}
      lead={description}
      back={BACK}
      actions={
        <>
          {fields.length < entry.parameters.length && <RevealButton isRevealed={reveal} onChange={setReveal} />}
          <Exports entry={entry} parameters={parameters} report={isShown ? query.data : undefined} />
        </>
      }
    >
      <ReportFilters fields={fields} />
      {isShown ? (
        <Loaded query={query}>{(report) => <ReportView report={report} />}</Loaded>
      ) : (
        <Alert tone="info">
          <p>This compares two whole quarters, which can take a minute. Wait for it here, or request it as a file.</p>
          <Button look="primary" onClick={() => setAskedFor(queryString(parameters))}>
            Show it here
          </Button>
        </Alert>
      )}
    </Page>
  );
}
