import type { ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { DayField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { formatQuarter } from '../../text/format';
import { SelectFilter, useQuarter } from '../../ui/filters';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';

export default function Dates(): ReactNode {
  const { timeZone, current, quarters } = useAppData().calendar;
  const names = new Set([quarterAfter(current), ...quarters.map(({ quarter }) => quarter)]);
  const choices = Object.fromEntries([...names].map((quarter) => [quarter, formatQuarter(quarter)]));
  const query = useGet('/quarters/{quarter}', { path: { quarter: useQuarter() } });
  return (
    <Page
      title="Quarter dates"
      lead={`A deadline includes its whole day, in ${timeZone} time.`}
      actions={<SelectFilter name="quarter" label="Quarter" choices={choices} standard={current} />}
    >
      <Loaded query={query}>{(dates) => <DatesForm {...dates} />}</Loaded>
    </Page>
  );
}

function quarterAfter(quarter: string): string {
  const [year = 0, number = 0] = quarter.split('Q').map(Number);
  return number === 4 ? `${year + 1}Q1` : `${year}Q${number + 1}`;
}

function DatesForm({ quarter, steps, archived }: View<'Quarter'>): ReactNode {
  const canChange = useAppData().actsAs('admin') && !archived;
  const form = useForm(
    { dates: Object.fromEntries(steps.map(({ step, day }) => [step, day])) },
    {
      run: (body) => answerOf(api.PATCH('/quarters/{quarter}', { params: { path: { quarter } }, body })),
      notice: 'The dates are saved.',
    },
  );
  return (
    <div className="card settings">
      <Form form={form} submit={canChange ? 'Save the dates' : undefined}>
        <fieldset disabled={!canChange} aria-label="The steps">
          {steps.map(({ step, title }) => (
            <DayField key={step} name={`dates.${step}`} label={`${step}. ${title}`} />
          ))}
        </fieldset>
      </Form>
    </div>
  );
}
