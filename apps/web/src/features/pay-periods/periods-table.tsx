import type { ComponentProps, ReactNode } from 'react';
import type { View } from '../../api/client';
import { formatDay, formatMoney } from '../../text/format';
import { Table } from '../../ui/table';
import { Tag } from '../../ui/values';

type Period = View<'EnrolleePeriod'>;

const RESULTS: Record<Period['result'], [title: string, tone: ComponentProps<typeof Tag>['tone']]> = {
  paid: ['Paid', 'good'],
  short: ['Short', 'bad'],
  missed: ['Missed', 'bad'],
  over: ['Over', 'attention'],
  rejected: ['Record rejected', 'attention'],
  'paid-elsewhere': ['Paid by another office', 'quiet'],
  'not-listed': ['Not in the file', 'quiet'],
};

/** "$12.00 short", since a sign would not say which way it goes. */
export function formatBalance(cents: number): string {
  return cents === 0 ? formatMoney(0) : `${formatMoney(Math.abs(cents))} ${cents > 0 ? 'short' : 'over'}`;
}

export function PeriodsTable({ periods, caption }: { periods: Period[]; caption: string }): ReactNode {
  return (
    <Table<Period>
      caption={caption}
      rows={periods.toReversed()}
      empty="No pay-period file in force has this enrollee."
      columns={[
        { title: 'Period ending', cell: ({ end }) => <b className="nowrap">{formatDay(end)}</b> },
        { title: 'Result', cell: ({ result }) => <Tag tone={RESULTS[result][1]}>{RESULTS[result][0]}</Tag> },
        { title: 'Code', cell: ({ enrollmentCodes }) => enrollmentCodes.join(', ') },
        { title: 'Expected', numeric: true, cell: ({ expected }) => expected !== null && formatMoney(expected) },
        { title: 'Paid', numeric: true, cell: ({ paid }) => paid !== null && formatMoney(paid) },
        { title: 'Balance', numeric: true, cell: ({ balance }) => formatBalance(balance) },
        periods.some(({ cause }) => cause) && {
          title: 'Personnel actions',
          cell: ({ cause }) => cause && <span className="prose">{cause.evidence}</span>,
        },
      ]}
    />
  );
}
