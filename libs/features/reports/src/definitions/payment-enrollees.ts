import { ROLES } from '@cler/access';
import { countOf, type Cents, type Day, type EnrollmentRecord } from '@cler/fehb';
import { sql } from '@cler/platform';
import { fieldsFor, fullNameOf, identifierOf } from '@cler/reconciliation';
import type { Definition, Sources } from '../definition';
import { columnsFor, headsOf, rowOf, sumsOf } from '../table';
import { PAYMENT_FILTERS, paymentsShown, WHAT_COUNTS } from './payment-filter';

interface OfficePeriod {
  officeId: string;
  periodEnd: Day;
  codes: string[];
  records: number;
  amount: Cents;
}

type Paid = Pick<OfficePeriod, 'officeId' | 'periodEnd'> & { record: EnrollmentRecord };

const column = columnsFor<Paid>();

const ENROLLEE_COLUMNS = [
  column('name', 'Enrollee', 'text', ({ record }) => fullNameOf(record)),
  column('ssn', 'SSN or id', 'id', ({ record }) => identifierOf(record)),
  column('periodEnd', 'Period ending', 'day', ({ periodEnd }) => periodEnd),
  column('office', 'Office', 'id', ({ officeId }) => officeId),
  column('agency', 'Agency', 'id', ({ record }) => record.agency),
  column('poi', 'POI', 'id', ({ record }) => record.poi),
  column('enrollmentCode', 'Enrollment code', 'id', ({ record }) => record.enrollmentCode),
  column('amount', 'Collected', 'money', ({ record }) => record.amount),
];

async function asSeen(
  { caller, parameters, pseudoSsns }: Sources,
  records: EnrollmentRecord[],
): Promise<EnrollmentRecord[]> {
  const decided = caller.seesBehindPseudoSsns ? undefined : await pseudoSsns.lookUp(records);
  return records.map((record) => {
    const pseudoSsn = record.pseudoSsn || (decided?.(record) ?? '');
    return fieldsFor(caller, { ...record, pseudoSsn }, { reveal: parameters.reveal });
  });
}

export const paymentEnrollees: Definition = {
  name: 'payment-enrollees',
  title: 'Premium payments by enrollee',
  description: 'The enrollees behind a total of premium payments, in the order in which their office sent them.',
  roles: ROLES,
  parameters: [...PAYMENT_FILTERS, 'reveal'],

  async make(sources) {
    const periods = await sources.database.rows<OfficePeriod>(sql`
      SELECT office_id, period_end, array_agg(enrollment_code) AS codes, sum(records) AS records, sum(amount) AS amount
      FROM ${paymentsShown(sources)} GROUP BY period_end, office_id ORDER BY period_end, office_id`);
    const { records, amount } = sumsOf(periods, 'records', 'amount');
    const blank = Object.fromEntries(ENROLLEE_COLUMNS.map(({ key }) => [key, null]));
    return {
      columns: headsOf(ENROLLEE_COLUMNS),
      rowCount: records,
      totals: records ? { cells: { ...blank, name: countOf(records, 'record'), amount }, links: {} } : null,
      notes: [WHAT_COUNTS],
      chart: null,
      async *rows(page) {
        let [from, to] = page ? [(page.page - 1) * page.pageSize, page.page * page.pageSize] : [0, records];
        for (const period of periods) {
          if (from < period.records && to > 0)
            for await (const batch of sources.paymentRecords.behind(period, Math.max(from, 0), to))
              yield (await asSeen(sources, batch)).map((record) => rowOf(ENROLLEE_COLUMNS, { ...period, record }));
          [from, to] = [from - period.records, to - period.records];
        }
      },
    };
  },
};
