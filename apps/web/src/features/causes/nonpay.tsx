import type { ReactNode } from 'react';
import type { View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { centsOf } from '../../inputs/dollars';
import { DayField, TextField } from '../../inputs/fields';
import { Form, Row } from '../../inputs/form';
import { refuse, useForm } from '../../inputs/use-form';
import { formatCount, formatDay, formatMoney } from '../../text/format';
import { Card, DescriptionList } from '../../ui/page';

interface PayoffTerms {
  billDate: string;
  deduction?: number;
  debt?: number;
}

interface Props {
  reminder: NonNullable<View<'Diagnosis'>['nonpay']>;
  estimate: (terms: PayoffTerms) => Promise<View<'Payoff'>>;
}

export function Nonpay({ reminder, estimate }: Props): ReactNode {
  const { text, since, earlierDays, lastDay, coveredThrough, periodsMissed, employeeShare, missed } = reminder;
  const form = useForm(
    { billDate: useAppData().calendar.today, deduction: '', debt: '' },
    {
      run: ({ billDate, deduction, debt }) =>
        estimate({
          billDate: billDate || refuse('billDate', 'Give the date of the bill.'),
          deduction: centsOf('deduction', deduction) ?? undefined,
          debt: centsOf('debt', debt) ?? undefined,
        }),
      refreshes: false,
    },
  );
  return (
    <Card title="Coverage in nonpay status">
      <p>{text}</p>
      <DescriptionList
        items={{
          'In nonpay since': formatDay(since),
          'Days of earlier spells': earlierDays > 0 && formatCount(earlierDays),
          'Last day of coverage': coveredThrough
            ? formatDay(coveredThrough)
            : `End of the pay period that holds ${formatDay(lastDay)}`,
          'Pay periods missed': formatCount(periodsMissed),
          "Employee's share missed": missed !== null && formatMoney(missed),
        }}
      />
      <h3>Estimate the payoff</h3>
      <Form form={form} submit="Estimate">
        <Row>
          <DayField name="billDate" label="Bill date" />
          <TextField name="debt" label="Debt" inputMode="decimal" hint={ifBlank(missed)} />
          <TextField name="deduction" label="Deduction a period" inputMode="decimal" hint={ifBlank(employeeShare)} />
        </Row>
        <div role="status">{form.result && <p className="said">{form.result.text}</p>}</div>
      </Form>
    </Card>
  );
}

const ifBlank = (cents: number | null): string => (cents ? `If blank, ${formatMoney(cents)}.` : 'In dollars.');
