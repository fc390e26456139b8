import { STAFF } from '@cler/access';
import { addressesOf, submittersIn } from '@cler/directory';
import { formatDay, type Day, type Side } from '@cler/fehb';
import { allOf, sql } from '@cler/platform';
import { hasFileInForce, transmissionsIn, typedRecordsInForce } from '@cler/transmissions';
import { PARTY, type Definition } from '../definition';
import { linkTo } from '../links';
import { columnsFor, summary, sumsOf } from '../table';
import { isUnderWay, receivedOn } from './submitters';

interface Line {
  id?: string;
  side?: Side;
  name?: string;
  emails?: string;
  phones?: string;
  rejected: number;
  typedRecords: number;
  status?: string | null;
  receivedOn?: Day;
  codes?: number[] | null;
}

const column = columnsFor<Line>();

export const nonSubmitters: Definition = {
  name: 'non-submitters',
  title: 'Non-submitters',
  description: 'The active payroll offices and carriers with no accepted file, and whom to contact.',
  roles: STAFF,
  parameters: ['quarter', 'office', 'carrier'],

  async make(sources) {
    const { quarter, office, carrier } = sources.parameters;
    const named = [office, carrier].filter(Boolean);
    const sent = sql`${transmissionsIn(quarter)} t WHERE t.submitter_id = s.id AND NOT t.is_typed`;
    const lines = await sources.database.rows<Line>(sql`
      SELECT s.id, s.side, s.name, latest.*, contacts.*, (SELECT count(*) FROM ${sent} AND status = 'rejected') AS rejected,
        ${typedRecordsInForce(sql`s.id`, sql`${quarter}`)} AS typed_records
      FROM ${submittersIn(quarter)} s
      LEFT JOIN LATERAL (
        SELECT status, codes, ${receivedOn(sources)} AS received_on FROM ${sent} ORDER BY t.id DESC LIMIT 1
      ) latest ON TRUE,
      LATERAL ${addressesOf(sql`s.id`)} contacts
      WHERE s.expected AND NOT ${hasFileInForce(sql`s.id`, sql`${quarter}`)}
        AND ${allOf(isUnderWay(sources), named.length && sql`s.id = ANY(${named})`)}
      ORDER BY s.side DESC, s.id`);

    const columns = [
      column('submitter', 'Id', 'id', ({ id }) => id),
      column('name', 'Name', 'text', ({ name }) => name),
      column('kind', 'Kind', 'id', ({ side }) => side && PARTY[side].title),
      column('missing', 'Files missing', 'count', ({ id }) => (id ? 1 : lines.length)),
      column(
        'rejected',
        'Files rejected',
        'count',
        ({ rejected }) => rejected,
        ({ side, id }) => side && linkTo(`${PARTY[side].name}-transmissions`, { quarter, [PARTY[side].name]: id }),
      ),
      column('latestStatus', 'Latest file', 'id', ({ id, status }) => id && (status ?? 'none sent')),
      column('latestReceivedOn', 'Received', 'day', (line) => line.receivedOn),
      column('latestCodes', 'Rejected for', 'id', ({ codes }) => codes?.join(' ')),
      column('email', 'Email', 'text', ({ emails }) => emails),
      column('phone', 'Phone', 'text', ({ phones }) => phones),
      column('typedRecords', 'Entered online', 'count', (line) => line.typedRecords),
    ];
    const { B, D } = sources.dates;
    return summary(columns, lines, {
      total: sumsOf(lines, 'rejected', 'typedRecords'),
      notes: [
        `Files are due on ${formatDay(B)}, and the cut-off is ${formatDay(D)}.`,
        'Records that were entered online do not count as a file.',
      ],
    });
  },
};
