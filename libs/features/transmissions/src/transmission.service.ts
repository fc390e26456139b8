import { AuditService, type Caller } from '@cler/access';
import { CalendarService, ReferenceService, SUBMITTER_NAMES } from '@cler/directory';
import { addDays, maskRecord, Refusal, withLayout, type Quarter } from '@cler/fehb';
import { faultyLines } from '@cler/matching';
import { allOf, Clock, Database, fetchPage, sql, type Page, type Sql } from '@cler/platform';
import { csvStream, type CsvRow } from '@cler/tables';
import { FileStore, Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { referenceOfFile } from './premiums/period-references';
import type { FileReport } from './processing/file-report';
import {
  acknowledgmentNameOf,
  enrollmentFileOf,
  originalOf,
  publicAcknowledgmentNameOf,
  type StoredFile,
} from './stored-file';
import type { Transmission } from './transmission.entity';
import type { transmissionFilter, TransmissionSummary, TransmissionView } from './transmission.dto';

type Stored = TransmissionSummary & StoredFile & Pick<Transmission, 'sealedReport'>;

const ERROR_COLUMNS = [
  'line',
  'left_out',
  'codes',
  'reason',
  'ssn',
  'payroll_id',
  'last_name',
  'first_name',
  'enrollment_code',
  'origin',
];

@Injectable()
export class TransmissionService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly files: FileStore,
    private readonly references: ReferenceService,
    private readonly calendar: CalendarService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  list(
    caller: Caller,
    { quarter, submitter, side, content, status, from, to, ...wanted }: z.infer<typeof transmissionFilter>,
  ): Promise<Page<TransmissionSummary>> {
    const fits = allOf(
      quarter && sql`t.quarter = ${quarter}`,
      submitter && sql`t.submitter_id = ${submitter}`,
      side && sql`t.side = ${side}`,
      content && sql`t.content = ${content}`,
      status && sql`t.status = ${status}`,
      from && sql`t.received_at >= ${this.clock.startOf(from)}`,
      to && sql`t.received_at < ${this.clock.startOf(addDays(to, 1))}`,
    );
    return fetchPage(this.database, visible(caller, fits), sql`t.id DESC`, wanted);
  }

  async view(caller: Caller, id: number): Promise<TransmissionView> {
    const file = await this.find(caller, id);
    const report: FileReport = file.sealedReport
      ? this.keyring.unsealJson(file.sealedReport)
      : { causes: [], problems: [], roster: null };
    if (report.problems.length || report.roster || report.original)
      await this.audit.record(caller, 'transmission.view', `transmission ${id}`);
    return { ...file, ...report };
  }

  /** Every record with an error or warning, read again from the stored file, so any number fit in memory. */
  async errors(caller: Caller, id: number, reveal: boolean): Promise<{ name: string; content: AsyncIterable<Buffer> }> {
    const file = await this.findValidated(caller, id);
    if (file.status !== 'rejected') await this.calendar.requireOnline(file.quarter);
    await this.audit.record(caller, 'transmission.errors', `transmission ${id}`, { reveal });
    // A carrier that was granted sight of an office's file must not read real SSNs out of it.
    const rows = this.errorRows(file, reveal && (caller.seesBehindPseudoSsns || file.submitterId === caller.org));
    return { name: `transmission-${id}-errors.csv`, content: csvStream(ERROR_COLUMNS, rows) };
  }

  /** The 999s of an 834, one after another. They hold nothing of an enrollee. */
  async acknowledgment(caller: Caller, id: number): Promise<{ name: string; content: AsyncIterable<Buffer> }> {
    const file = await this.findValidated(caller, id);
    if (file.interchanges === 0) throw new Refusal('not-found', 'The file holds no X12 interchange, so it has no 999.');
    return { name: publicAcknowledgmentNameOf(id), content: this.files.read(acknowledgmentNameOf(file)) };
  }

  areWaiting(quarter: Quarter): Promise<boolean> {
    return this.database.value(
      sql`SELECT EXISTS (SELECT FROM transmission WHERE quarter = ${quarter} AND content = 'enrollment' AND status IN ('received', 'processing'))`,
    );
  }

  /** A text that changes whenever the payroll files in force do, in this quarter or a later one, or of any pay period. */
  payrollEditionFrom(quarter: Quarter): Promise<string> {
    return this.database.value(sql`
      SELECT concat(count(*), '/', sum(id)) FROM transmission
      WHERE (quarter >= ${quarter} OR content = 'pay-period') AND side = 'payroll' AND status = 'accepted'`);
  }

  hasAccepted(quarter: Quarter): Promise<boolean> {
    return this.database.value(
      sql`SELECT EXISTS (SELECT FROM transmission WHERE quarter = ${quarter} AND content = 'enrollment' AND status = 'accepted')`,
    );
  }

  private async *errorRows(file: Stored, reveal: boolean): AsyncGenerator<CsvRow> {
    if (file.records === 0 || file.content === 'family') return;
    const { data } = await referenceOfFile(this.references, file);
    // Release 0.1.0 read rosters in another way, so its own conversion is the one that was validated.
    const source = file.kind ? originalOf(file, this.files) : () => this.files.read(enrollmentFileOf(file));
    for await (const { line, origin, rejected, codes, messages, record } of faultyLines(
      source,
      withLayout(data, file),
    )) {
      const { ssn, payrollId, lastName, firstName, enrollmentCode } = reveal ? record : maskRecord(record);
      yield [
        line,
        rejected ? 'yes' : 'no',
        codes.join(' '),
        messages.join(' '),
        ssn,
        payrollId,
        lastName,
        firstName,
        enrollmentCode,
        origin ?? '',
      ];
    }
  }

  private async findValidated(caller: Caller, id: number): Promise<Stored> {
    const file = await this.find(caller, id);
    if (!file.judgedAt) throw new Refusal('conflict', 'The file has not been validated yet. Try again in a moment.');
    return file;
  }

  private async find(caller: Caller, id: number): Promise<Stored> {
    const file = await this.database.row<Stored>(visible(caller, sql`t.id = ${id}`));
    if (!file) throw new Refusal('not-found', 'There is no such transmission that you may see.');
    return file;
  }
}

function visible(caller: Caller, condition: Sql): Sql {
  const sender = [sql`t.submitter_id`];
  return sql`
    SELECT t.*, s.name AS submitter_name FROM transmission t LEFT JOIN ${SUBMITTER_NAMES} s ON s.id = t.submitter_id
    WHERE ${allOf(condition, caller.scope({ payroll: sender, carrier: sender }))}`;
}
