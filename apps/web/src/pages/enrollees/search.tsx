import { useState, type ReactNode } from 'react';
import { useOutlet } from 'react-router';
import { useAction } from '../../api/actions';
import { answerOf, api, type View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { quarterChoices } from '../../inputs/choices';
import { CheckField, SelectField, TextField } from '../../inputs/fields';
import { Form, Row } from '../../inputs/form';
import { refuse, useForm } from '../../inputs/use-form';
import { countOf, formatQuarter } from '../../text/format';
import { Empty } from '../../ui/loaded';
import { useNotices } from '../../ui/notices';
import { Page } from '../../ui/page';
import { Pager } from '../../ui/paged-table';
import { RecordList } from '../../features/enrollees/record-list';

const WAYS = { name: 'Name', ssn: 'SSN', payrollId: 'Other payroll id' };
const HINTS = {
  name: 'The start of a last name, or "Last, First".',
  ssn: 'Of any kind, in any quarter.',
  payrollId: 'In any quarter.',
};
const BLANK = { by: 'name' as keyof typeof WAYS, name: '', ssn: '', payrollId: '', quarter: '', anyPart: false };

interface Found extends View<'SearchResult'> {
  typed: typeof BLANK;
  page: number;
}

/** What is searched for stays in memory, never in the address. It outlasts a look at one enrollee's history. */
export default function Search(): ReactNode {
  const { calendar } = useAppData();
  const { warn } = useNotices();
  const history = useOutlet();
  const [found, setFound] = useState<Found>();
  const form = useForm(BLANK, { run: (typed) => search(typed, 1), refreshes: false, onDone: setFound });
  const turning = useAction({
    run: (page: number) => search(found?.typed ?? BLANK, page),
    refreshes: false,
    onDone: setFound,
  });
  if (history) return history;
  const { by } = form.values;
  return (
    <Page title="Enrollees" lead="Find an enrollee's records, matched or not. Searches are audited.">
      <div className="card" role="search">
        <Form form={form} submit="Search">
          <Row>
            <SelectField name="by" label="Search by" choices={WAYS} />
            <div className="is-double">
              <TextField name={by} label={WAYS[by]} hint={HINTS[by]} />
            </div>
            {by === 'name' && (
              <SelectField
                name="quarter"
                label="Quarter"
                blank="The latest with records"
                choices={quarterChoices(calendar)}
              />
            )}
          </Row>
          {by === 'name' && <CheckField name="anyPart" label="Look anywhere in the last or first name" />}
        </Form>
      </div>
      <div className="loaded" aria-busy={form.isBusy || turning.isPending}>
        {found ? (
          <RecordList
            records={found.items}
            empty="No record that you may see fits. Try less of the name, or another quarter."
          />
        ) : (
          <Empty>Search by name, SSN or payroll id.</Empty>
        )}
        <Pager
          page={found?.page ?? 1}
          hasNext={found?.more ?? false}
          turnTo={(page) => turning.mutate(page, { onError: ({ message }) => warn(message) })}
        >
          {found && summaryOf(found)}
        </Pager>
      </div>
    </Page>
  );
}

async function search(typed: typeof BLANK, page: number): Promise<Found> {
  const { by, quarter, anyPart } = typed;
  const text = typed[by].trim() || refuse(by, 'Type what to search for.');
  const body = by === 'name' ? { name: text, quarter: quarter || undefined, anyPart, page } : { [by]: text, page };
  return { ...(await answerOf(api.POST('/enrollees/search', { body }))), typed, page };
}

function summaryOf({ items, quarter, page, more }: Found): string {
  const where = quarter ? ` of ${formatQuarter(quarter)}` : '';
  return countOf(items.length, 'record') + where + (more || page > 1 ? ` on page ${page}` : '');
}
