import { formatDay, type Day, type Side } from '@cler/fehb';
import { sql, trusted } from '@cler/platform';
import { discrepanciesFitting } from '@cler/reconciliation';
import { transmissionsIn } from '@cler/transmissions';
import { PARTY, staffAnd, type Definition } from '../definition';
import { linkTo } from '../links';
import { columnsFor, summary, sumsOf } from '../table';
import { receivedOn, submittersOf } from './submitters';

const FIGURES = ['records', 'inForce', 'inError', 'warnings', 'totalAmount', 'discrepancies'] as const;

interface Line extends Record<(typeof FIGURES)[number], number> {
  submitter?: string;
  name?: string;
  id?: number | null;
  file?: string;
  receivedOn?: Day | null;
  processingCode?: string;
  status?: string;
  codes?: number[] | null;
}

const column = columnsFor<Line>();

export const transmissionsOf = (side: Side): Definition => ({
  name: `${PARTY[side].name}-transmissions`,
  title: `${PARTY[side].title} enrollment transmissions`,
  description: `Each file that a ${PARTY[side].title.toLowerCase()} sent for the quarter, and what became of it.`,
  roles: staffAnd(side),
  parameters: ['quarter', PARTY[side].name],

  async make(sources) {
    const { caller, database, dates } = sources;
    const { quarter } = sources.parameters;
    const lines = await database.rows<Line>(sql`
      SELECT s.id AS submitter, s.name, t.id, t.name AS file, ${receivedOn(sources)} AS received_on, t.processing_code,
        coalesce(t.status, 'none sent') AS status, t.codes, t.records, t.in_error, t.warnings, t.total_amount,
        CASE t.status WHEN 'accepted' THEN t.records ELSE 0 END AS in_force, coalesce(found.count, 0) AS discrepancies
      FROM ${submittersOf(sources, side)} s LEFT JOIN ${transmissionsIn(quarter)} t ON t.submitter_id = s.id
      LEFT JOIN (
        SELECT ${trusted(`${side}_transmission_id`)} AS id, count(*)
        FROM ${discrepanciesFitting(caller, { quarter, found: true })} d GROUP BY 1
      ) found ON found.id = t.id
      ORDER BY s.id, t.id`);

    const columns = [
      column(PARTY[side].name, PARTY[side].title, 'id', (line) => line.submitter),
      column('name', 'Name', 'text', (line) => line.name),
      column('transmission', 'Number', 'id', (line) => line.id?.toString()),
      column('file', 'File', 'text', (line) => line.file),
      column('receivedOn', 'Received', 'day', (line) => line.receivedOn),
      column('onTime', 'On time', 'id', (line) => line.receivedOn && (line.receivedOn <= dates.B ? 'yes' : 'no')),
      column('processingCode', 'Processing code', 'id', (line) => line.processingCode),
      column('status', 'Status', 'id', (line) => line.status),
      column('codes', 'Rejected for', 'id', (line) => line.codes?.join(' ')),
      column('records', 'Records', 'count', (line) => line.records),
      column('inForce', 'In force', 'count', (line) => line.inForce),
      column('inError', 'Failed an edit', 'count', (line) => line.inError),
      column('warnings', 'Warnings', 'count', (line) => line.warnings),
      ...(side === 'payroll' ? [column('amount', 'Amount', 'money', (line) => line.totalAmount)] : []),
      column(
        'discrepancies',
        'Discrepancies',
        'count',
        (line) => line.discrepancies,
        ({ id }) => (id ? linkTo(null, { quarter, transmission: id, found: true }) : undefined),
      ),
    ];
    return summary(columns, lines, {
      total: sumsOf(lines, ...FIGURES),
      notes: [
        `Files are due on ${formatDay(dates.B)}, and the cut-off is ${formatDay(dates.D)}.`,
        'The totals take in every file listed. Only the records of an accepted file are in force.',
      ],
    });
  },
});
