import { ROLES } from '@cler/access';
import { addQuarters, formatDay, type Cents, type Day } from '@cler/fehb';
import { joinSql, limitTo, sql, type Sql } from '@cler/platform';
import type { Definition, Sources } from '../definition';
import { linkTo } from '../links';
import type { Parameters } from '../parameters';
import type { Chart, Link } from '../report.dto';
import { columnsFor, headsOf, rowOf, type Column } from '../table';
import { PAYMENT_FILTERS, paymentsFitting, paymentsShown, WHAT_COUNTS } from './payment-filter';

const PERIODS_IN_CHART = 14;
const BATCH = 250;

const NOTES = [
  WHAT_COUNTS,
  "The carrier's share is 100/104 of what an office collected under a code in a period (5 CFR 890.503). An invalid code has no carrier and no share.",
];

type Part = 'officeId' | 'carrierId' | 'enrollmentCode';

const PARTS: Record<Part, Sql> = {
  officeId: sql`office_id`,
  carrierId: sql`carrier_id`,
  enrollmentCode: sql`enrollment_code`,
};

/** What a row's total is of, besides its period. */
const BREAKDOWNS: Record<NonNullable<Parameters['by']>, Part[]> = {
  office: ['officeId'],
  carrier: ['carrierId'],
  code: ['carrierId', 'enrollmentCode'],
  'office-and-code': ['officeId', 'carrierId', 'enrollmentCode'],
};

interface Total extends Partial<Record<Part, string | null>> {
  periodEnd?: Day;
  offices?: number;
  enrollees?: number;
  amount: Cents;
  carrierShare: Cents | null;
}

function totalColumns({ parameters, reference }: Sources, parts: Part[]): Column<Total>[] {
  const column = columnsFor<Total>();
  const narrowed = (report: string, total: Total, by?: Parameters['by']): Link | undefined =>
    // No filter picks the codes that have no carrier.
    total.carrierId === null && total.enrollmentCode === undefined
      ? undefined
      : linkTo(report, {
          ...{ quarter: parameters.quarter, periodEnd: total.periodEnd ?? parameters.periodEnd, by },
          office: total.officeId ?? parameters.office,
          carrier: total.carrierId ?? parameters.carrier,
          enrollmentCode: total.enrollmentCode ?? parameters.enrollmentCode,
        });
  const finer = (total: Total): Link | undefined =>
    parameters.by === 'office-and-code'
      ? undefined
      : narrowed('payments', total, parameters.by ? 'office-and-code' : 'office');
  const named: Record<Part, Column<Total>[]> = {
    officeId: [
      column('office', 'Office', 'id', ({ officeId }) => officeId),
      column('officeName', 'Office name', 'text', ({ officeId }) => reference.office(officeId ?? '')?.name),
    ],
    carrierId: [
      column('carrier', 'Carrier', 'id', ({ carrierId }) => carrierId),
      column(
        'carrierName',
        'Carrier name',
        'text',
        ({ carrierId }) => reference.submitter('carrier', carrierId ?? '')?.name,
      ),
    ],
    enrollmentCode: [column('enrollmentCode', 'Enrollment code', 'id', ({ enrollmentCode }) => enrollmentCode)],
  };
  return [
    column('periodEnd', 'Period ending', 'day', ({ periodEnd }) => periodEnd),
    ...parts.flatMap((part) => named[part]),
    ...(parts.includes('officeId') ? [] : [column('offices', 'Offices', 'count', ({ offices }) => offices)]),
    column(
      'enrollees',
      'Enrollees',
      'count',
      ({ enrollees }) => enrollees,
      (total) => narrowed('payment-enrollees', total),
    ),
    column('amount', 'Collected', 'money', ({ amount }) => amount, finer),
    column('carrierShare', "Carrier's share", 'money', ({ carrierShare }) => carrierShare),
  ];
}

/** The latest periods up to the quarter's last, so that a quarter which has just begun shows a trend too. */
async function chartOf(sources: Sources): Promise<Chart | null> {
  const latest = await sources.database.rows<{ periodEnd: Day; amount: Cents }>(sql`
    SELECT period_end, sum(amount) AS amount FROM ${paymentsFitting(sources)}
      AND quarter BETWEEN ${addQuarters(sources.parameters.quarter, -2)} AND ${sources.parameters.quarter}
    GROUP BY period_end ORDER BY period_end DESC LIMIT ${PERIODS_IN_CHART}`);
  const bars = latest.toReversed().map(({ periodEnd, amount }) => ({ label: formatDay(periodEnd), values: [amount] }));
  return bars.length
    ? { title: 'Collected, by the last day of the period', type: 'money', series: ['Collected'], bars }
    : null;
}

export const payments: Definition = {
  name: 'payments',
  title: 'Premium payments',
  description: 'What payroll offices collected in each pay period, by office, carrier and enrollment code.',
  roles: ROLES,
  parameters: [...PAYMENT_FILTERS, 'by'],

  async make(sources) {
    const { database, parameters } = sources;
    const parts = parameters.by ? BREAKDOWNS[parameters.by] : [];
    const keys = joinSql([sql`period_end`, ...parts.map((part) => PARTS[part])]);
    const totals = sql`
      SELECT ${keys}, count(DISTINCT office_id) AS offices, sum(enrollees) AS enrollees, sum(amount) AS amount,
        sum(carrier_share) AS carrier_share
      FROM ${paymentsShown(sources)} GROUP BY ${keys}`;
    const whole = await database.row<Total & { count: number }>(
      sql`SELECT count(*), sum(amount) AS amount, sum(carrier_share) AS carrier_share FROM (${totals}) totals`,
    );
    const columns = totalColumns(sources, parts);
    const totalRow = whole?.count ? rowOf(columns, whole) : null;
    return {
      columns: headsOf(columns),
      rowCount: whole?.count ?? 0,
      totals: totalRow && { cells: { ...totalRow.cells, periodEnd: 'Total' }, links: {} },
      notes: NOTES,
      chart: await chartOf(sources),
      async *rows(page) {
        const query = sql`${totals} ORDER BY ${keys} ${page ? limitTo(page) : sql``}`;
        for await (const batch of database.batches<Total>(query, BATCH))
          yield batch.map((total) => rowOf(columns, total));
      },
    };
  },
};
