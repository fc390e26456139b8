import { STAFF } from '@cler/access';
import { formatDay, type Day, type Side } from '@cler/fehb';
import { allOf, sql } from '@cler/platform';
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
    const sent = sql`transmission t WHERE t.submitter_id = s.id AND t.quarter = ${quarter}`;
    const lines = await sources.database.rows<Line>(sql`
      SELECT s.id, s.side, s.name, latest.*, contacts.*, (SELECT count(*) FROM ${sent} AND status = 'rejected') AS rejected
      FROM submitter s
      LEFT JOIN LATERAL (
        SELECT status, codes, ${receivedOn(sources)} AS received_on FROM ${sent} ORDER BY t.id DESC LIMIT 1
      ) latest ON TRUE,
      LATERAL (
        SELECT string_agg(email, ' ' ORDER BY id) AS emails, string_agg(DISTINCT nullif(phone, ''), ', ') AS phones
        FROM contact WHERE submitter_id = s.id
      ) contacts
      WHERE s.active AND NOT EXISTS (SELECT FROM ${sent} AND status = 'accepted')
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
    ];
    const { B, D } = sources.dates;
    return summary(columns, lines, {
      total: sumsOf(lines, 'rejected'),
      notes: [`Files are due on ${formatDay(B)}, and the cut-off is ${formatDay(D)}.`],
    });
  },
};
