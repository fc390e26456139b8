import type { ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData, type Submitter } from '../../frame/app-data';
import { submitterChoices } from '../../inputs/choices';
import { countOf } from '../../text/format';
import { ConfirmButton } from '../../ui/action-button';
import { Filters, SelectFilter, useAddress } from '../../ui/filters';
import { Empty, Loaded } from '../../ui/loaded';
import { Card, Page } from '../../ui/page';
import { BlankRosters } from '../../features/transmissions/blank-rosters';
import { labelOf, type SavedFormat } from '../../features/transmissions/format-fields';
import { SetUp } from './set-up';

export default function Format(): ReactNode {
  const { me, submitters } = useAppData();
  const [address] = useAddress('submitter');
  const submitter = submitters.find(({ id }) => id === (me.org ?? address.submitter));
  return (
    <Page
      title="File format"
      back={{ to: '/transmissions', label: 'Transmissions' }}
      lead="Send the file that you already have. Show CLER once where its fields are, and it reads your files that way."
    >
      {!me.org && (
        <Filters>
          <SelectFilter name="submitter" label="Submitter" blank="Choose" choices={submitterChoices(submitters)} />
        </Filters>
      )}
      {submitter ? (
        <FormatOf key={submitter.id} submitter={submitter} />
      ) : (
        <Empty>Choose a payroll office or a carrier.</Empty>
      )}
    </Page>
  );
}

function FormatOf({ submitter }: { submitter: Submitter }): ReactNode {
  const canChange = useAppData().actsAs('payroll', 'carrier', 'admin');
  return (
    <Loaded query={useGet('/submitters/{id}/format', { path: { id: submitter.id } })}>
      {(format) => (
        <>
          <Card title="How files are read now" actions={canChange && format.layout && <Remove id={submitter.id} />}>
            <Summary {...format} />
            <BlankRosters side={submitter.side} />
          </Card>
          {canChange && <SetUp submitterId={submitter.id} saved={format.layout} />}
        </>
      )}
    </Loaded>
  );
}

function Summary({ layout, savedBy }: View<'Format'>): ReactNode {
  const { format = 'fixed-width', fields = {}, headings = {}, length } = (layout ?? {}) as SavedFormat;
  if (!layout) {
    return (
      <p>
        Nothing is set up. CLER reads its standard enrollment file, an X12 834, and a roster in Excel or CSV with the
        usual headings.
      </p>
    );
  }
  const listOf = (entries: [string, unknown][], tell: (key: string, value: unknown) => string): string =>
    entries.map(([key, value]) => tell(key, value)).join('; ');
  return (
    <>
      <ul>
        {format === 'fixed-width' && (
          <li>
            A fixed-width layout of {length} positions, with {countOf(Object.keys(fields).length, 'field')}.
          </li>
        )}
        {format === 'x12-834' && Object.keys(fields).length > 0 && (
          <li>In an X12 834: {listOf(Object.entries(fields), (name, at) => `${labelOf(name)} in ${String(at)}`)}.</li>
        )}
        {Object.keys(headings).length > 0 && (
          <li>
            In a roster:{' '}
            {listOf(
              Object.entries(headings),
              (heading, name) => `“${heading}” is ${typeof name === 'string' ? labelOf(name) : 'ignored'}`,
            )}
            .
          </li>
        )}
      </ul>
      <p className="hint">Saved by {savedBy ?? 'an administrator'}. To change it, choose a sample below.</p>
    </>
  );
}

function Remove({ id }: { id: string }): ReactNode {
  return (
    <ConfirmButton
      label="Remove the format"
      question="Remove the format?"
      run={() => answerOf(api.PUT('/submitters/{id}/format', { params: { path: { id } }, body: { layout: null } }))}
      notice="The format is removed."
    >
      Files that come from now on are read in the standard way. Those already sent are still read as they were.
    </ConfirmButton>
  );
}
