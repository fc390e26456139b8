import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address, answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { submitterChoices } from '../../inputs/choices';
import { CheckField, DayField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { countOf, formatCount, formatDay, formatMoney } from '../../text/format';
import { PAY_CYCLES } from '../../text/words';
import { ConfirmButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { DialogButton } from '../../ui/dialog';
import { Filters, SelectFilter, useAddress } from '../../ui/filters';
import { Empty } from '../../ui/loaded';
import { Card } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { ACTIONS } from '../../ui/table';
import { Status, Tag } from '../../ui/values';
import { PayPeriodsPage } from './pay-periods-page';

type Calendar = View<'PayCalendar'>;
type Period = View<'CalendarPeriod'>;

export default function PayCalendar(): ReactNode {
  const { me, isStaff, submitters } = useAppData();
  const office = useAddress('office')[0].office || me.org;
  const seen = submitters.filter(({ id }) => isStaff || me.sight.includes(id));
  return (
    <PayPeriodsPage>
      {seen.length > 1 && (
        <Filters>
          <SelectFilter
            name="office"
            label="Payroll office"
            choices={submitterChoices(seen, 'payroll')}
            standard={me.org ?? undefined}
            blank="Choose"
          />
        </Filters>
      )}
      {office ? <OfficeCalendar id={office} /> : <Empty>Choose a payroll office.</Empty>}
    </PayPeriodsPage>
  );
}

function OfficeCalendar({ id }: { id: string }): ReactNode {
  const { me, actsAs, nameOf } = useAppData();
  const [{ page }] = useAddress('page');
  const query = useGet('/submitters/{id}/pay-calendar', {
    path: { id },
    query: { page },
    pollWhile: ({ items }) => items.some(({ status }) => status === 'processing'),
  });
  const calendar = query.data;
  const mayAct = actsAs('admin') || (actsAs('payroll') && me.org === id);
  return (
    <Card
      title={nameOf(id)}
      actions={
        mayAct &&
        calendar && (
          <DialogButton label="Change the setting" title="Pay-period files">
            <Setting calendar={calendar} />
          </DialogButton>
        )
      }
    >
      {calendar && <Summary calendar={calendar} />}
      <PagedTable<Period>
        caption="Pay calendar"
        query={query}
        empty="No pay-period file has been sent."
        columns={[
          { title: 'Pay period', cell: ({ start, end }) => `${formatDay(start)} to ${formatDay(end)}` },
          { title: 'Due', cell: ({ dueOn }) => formatDay(dueOn) },
          { title: 'Status', cell: (period) => <PeriodStatus {...period} /> },
          {
            title: 'Transmissions',
            cell: ({ files }) =>
              files.map((file) => (
                <span key={file}>
                  <Link to={`/transmissions/${file}`}>{file}</Link>{' '}
                </span>
              )),
          },
          {
            title: 'Records',
            numeric: true,
            cell: ({ status, records }) => status === 'accepted' && formatCount(records),
          },
          {
            title: 'Collected',
            numeric: true,
            cell: ({ amount, end, quarter }) =>
              amount !== null && (
                <Link to={address('/reports/payments', { quarter, periodEnd: end, office: id, by: 'code' })}>
                  {formatMoney(amount)}
                </Link>
              ),
          },
          mayAct && { ...ACTIONS, cell: (period) => <PeriodAction id={id} period={period} /> },
        ]}
      />
    </Card>
  );
}

function Summary({ calendar: { payCycle, sendsFrom, missing } }: { calendar: Calendar }): ReactNode {
  return (
    <>
      <p>
        Pay cycle: {PAY_CYCLES[payCycle].toLowerCase()}.{' '}
        {sendsFrom
          ? `A file is expected for every period from the one ending ${formatDay(sendsFrom)}.`
          : 'No pay-period file is expected, so none is missed and no reminder goes out.'}
      </p>
      {missing > 0 && <Alert tone="warning">{countOf(missing, 'period has', 'periods have')} no file.</Alert>}
    </>
  );
}

function PeriodStatus({ status, remindedOn, isOffCalendar }: Period): ReactNode {
  return (
    <>
      <Status of={status} /> {isOffCalendar && <Tag tone="attention">Not on the calendar</Tag>}
      {status === 'missing' && remindedOn && <small>Reminded on {formatDay(remindedOn)}</small>}
    </>
  );
}

function PeriodAction({ id, period: { status, end } }: { id: string; period: Period }): ReactNode {
  if (status === 'processing') return null;
  if (status !== 'accepted') return <Link to={address('/transmissions', { periodEnd: end })}>Send its file</Link>;
  return (
    <ConfirmButton
      look="link"
      label="Withdraw"
      question={`Withdraw the period ending ${formatDay(end)}?`}
      run={() => answerOf(api.DELETE('/submitters/{id}/pay-periods/{end}', { params: { path: { id, end } } }))}
      notice="The period's files are withdrawn."
    >
      Its files leave the payments and balances, as if none had been sent. Do this where they had the wrong date. To
      correct what they hold, send a replacement instead.
    </ConfirmButton>
  );
}

function Setting({ calendar: { officeId: id, sendsFrom } }: { calendar: Calendar }): ReactNode {
  const form = useForm(
    { sends: sendsFrom !== null, sendsFrom: sendsFrom ?? '' },
    {
      run: ({ sends, sendsFrom }) =>
        answerOf(
          api.PUT('/submitters/{id}/pay-calendar', {
            params: { path: { id } },
            body: { sendsFrom: sends ? sendsFrom : null },
          }),
        ),
      notice: 'The setting is saved.',
    },
  );
  return (
    <Form form={form} submit="Save">
      <CheckField name="sends" label="This office sends a file every pay period" />
      {form.values.sends && (
        <DayField
          name="sendsFrom"
          label="Last day of the first period"
          hint="A file is due 14 days after its period. One reminder goes out for each that is missing."
        />
      )}
    </Form>
  );
}
