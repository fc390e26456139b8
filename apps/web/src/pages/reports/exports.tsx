import type { ReactNode } from 'react';
import { answerOf, api, apiAddress, type Input, type View } from '../../api/client';
import { ActionButton } from '../../ui/action-button';
import { Download } from '../../ui/button';

export type Report = Input<'Report'>;

export const FORMATS = { csv: 'CSV', xlsx: 'Excel', pdf: 'PDF', json: 'JSON' };

const MOST_ROWS_AT_ONCE = 5000;

interface Props {
  entry: View<'CatalogueEntry'>;
  parameters: Record<string, string>;
  /** Absent until it has been shown. */
  report?: Report;
}

/** A small report downloads at once. A large or slow one is queued. */
export function Exports({ entry: { name, slow }, parameters, report }: Props): ReactNode {
  if (!slow && !report) return null;
  const isQueued = slow || (report?.rowCount ?? 0) > MOST_ROWS_AT_ONCE;
  const offered = (['csv', 'xlsx', 'pdf'] as const).filter((format) => report?.formats.includes(format) ?? true);
  const tooLong = (['xlsx', 'pdf'] as const).filter((format) => !offered.includes(format));
  return (
    <>
      {tooLong.length > 0 && <small>Too long for {tooLong.map((format) => FORMATS[format]).join(' or ')}.</small>}
      {offered.map((format) =>
        isQueued ? (
          <ActionButton
            key={format}
            run={() =>
              answerOf(
                api.POST('/reports/{name}/requests', { params: { path: { name }, query: { ...parameters, format } } }),
              )
            }
            leadsTo={() => '/reports'}
            notice="The report is queued. You will get a mail when it is ready."
          >
            Request {FORMATS[format]}
          </ActionButton>
        ) : (
          <Download key={format} href={apiAddress(`/reports/${name}`, { ...parameters, format })}>
            <span className="usa-sr-only">Download </span>
            {FORMATS[format]}
          </Download>
        ),
      )}
    </>
  );
}
