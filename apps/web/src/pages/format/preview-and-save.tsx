import { useState, type ReactNode } from 'react';
import { answerOf, api, type Problem, type View } from '../../api/client';
import { Form } from '../../inputs/form';
import { UnsavedWarning } from '../../inputs/unsaved-warning';
import { useForm } from '../../inputs/use-form';
import { countOf, formatDay, formatMoney, formatQuarter } from '../../text/format';
import { Alert, ProblemList } from '../../ui/alert';
import { LinkButton } from '../../ui/button';
import { Empty, Loaded } from '../../ui/loaded';
import { Card, DescriptionList } from '../../ui/page';
import { Org } from '../../ui/values';
import { FaultyLines } from '../../features/transmissions/faulty-lines';
import { FirstRecords } from '../../features/transmissions/first-records';
import { Rejection } from '../../features/transmissions/validation-result';
import { kindOf, labelOf, type SavedFormat } from '../../features/transmissions/format-fields';
import type { Previewing } from './queries';

interface Props {
  submitterId: string;
  format: SavedFormat;
  saved: SavedFormat | null;
  preview: Previewing;
  /** The required fields that have no place yet. */
  missing?: string[];
}

const REPLACED = { 'fixed-width': 'your fixed-width layout', 'x12-834': 'the places that you set for an X12 834' };

export function PreviewAndSave({ submitterId: id, format, saved, preview, missing = [] }: Props): ReactNode {
  const json = JSON.stringify(format);
  const [first] = useState(json);
  const [lastSaved, setLastSaved] = useState<string>();
  const form = useForm(
    {},
    {
      run: async () => {
        const body = { layout: { ...format } };
        await answerOf(api.PUT('/submitters/{id}/format', { params: { path: { id } }, body })).catch(inWords);
        return json;
      },
      onDone: setLastSaved,
    },
  );
  const before = kindOf(saved);
  const replaced = before && before !== 'table' && before !== kindOf(format) && REPLACED[before];
  const isSaved = lastSaved === json;
  return (
    <Card title="3. Check the first records, and save">
      {missing.length > 0 ? (
        <Empty>The records appear here once these fields have their positions: {missing.join(', ')}.</Empty>
      ) : (
        <div className="loaded" aria-busy={!preview.isCurrent}>
          <Loaded query={preview.query}>{(answer) => <Preview {...answer} />}</Loaded>
        </div>
      )}
      {replaced && <Alert tone="warning">Saving replaces {replaced}.</Alert>}
      <Form
        form={form}
        submit="Save the format"
        buttons={isSaved && <LinkButton to="/transmissions">Send a file</LinkButton>}
      >
        <div role="status">
          {isSaved && (
            <Alert tone="success" title="The format is saved.">
              Files that you send from now on are read this way. To have an earlier file read so, send it again.
            </Alert>
          )}
        </div>
      </Form>
      <UnsavedWarning when={json !== (lastSaved ?? first)} />
    </Card>
  );
}

function Preview({ formatProblems, records, heading, whole, notices }: View<'FormatPreview'>): ReactNode {
  if (formatProblems.length > 0) {
    return (
      <Alert tone="warning" title="The sample cannot be read until this is corrected.">
        <ProblemList problems={formatProblems.map(problemInWords)} />
      </Alert>
    );
  }
  return (
    <>
      <div role="status">
        {whole?.causes.length === 0 && (
          <Alert tone={whole.inError > 0 ? 'warning' : 'success'}>
            The sample reads as {countOf(whole.records, 'record')}, {whole.inError || 'none'} of them in error.
          </Alert>
        )}
      </div>
      {whole && whole.causes.length > 0 && (
        <Rejection title="Read this way, the sample would be rejected." {...whole} />
      )}
      {notices.length > 0 && (
        <Alert tone="info" title="Noticed while reading">
          <ProblemList problems={notices} />
        </Alert>
      )}
      {heading && (
        <DescriptionList
          items={{
            Submitter: <Org id={heading.submitter} />,
            Quarter: formatQuarter(heading.quarter),
            'As of': formatDay(heading.asOf ?? ''),
            'Total amount': whole?.totalAmount ? formatMoney(whole.totalAmount) : null,
          }}
        />
      )}
      <FirstRecords records={records} />
      {!whole && (
        <p className="hint">The sample is large, so only its start was read. Check the file before you send it.</p>
      )}
      {whole && whole.problems.length > 0 && (
        <details>
          <summary>Errors and warnings in the sample</summary>
          <FaultyLines problems={whole.problems} />
        </details>
      )}
    </>
  );
}

/** The API names a field by its path, as in `footer.fields.count`. */
function problemInWords({ where, message }: Problem): Problem {
  const [, record, name] = /^(?:(header|footer)\.)?(?:fields\.)?(.*)$/.exec(where) ?? [];
  const label = { length: 'Record length', begins: 'The mark' }[name ?? ''] ?? labelOf(name ?? '');
  return { where: record ? `${label} in the ${record}` : label, message };
}

function inWords(error: Error & { problems?: Problem[] }): never {
  throw Object.assign(error, { problems: error.problems?.map(problemInWords) });
}
