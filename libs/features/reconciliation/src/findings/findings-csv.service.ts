import { AuditService, type Caller } from '@cler/access';
import { CalendarService } from '@cler/directory';
import { SIDES, type Quarter, type Side } from '@cler/fehb';
import { FINDING_COLUMNS, findingRow, type RecordFinding as MatcherFinding } from '@cler/matching';
import { Database, sql } from '@cler/platform';
import { csvStream, type CsvRow } from '@cler/tables';
import { transmissionsIn } from '@cler/transmissions';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { inSightOf } from '../discrepancies/discrepancy-filter';
import { PseudoSsnService } from '../pseudo-ssns/pseudo-ssn.service';
import { partnerOf, recordOf, type FindingDetail } from './finding-detail';
import type { FindingRow } from './finding.entity';
import { fieldsFor, seesRecord, seesSuggestion, type Viewers } from './record.dto';

type Row = Viewers &
  Pick<FindingRow, 'sealedDetail' | 'onRejectedPayroll'> & {
    discrepancyId: number | null;
    state: string | null;
    failCount: number | null;
  };

/** The findings of a quarter's published run, as the command writes them and as far as the caller may see them. */
@Injectable()
export class FindingsCsvService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly pseudoSsns: PseudoSsnService,
    private readonly calendar: CalendarService,
    private readonly audit: AuditService,
  ) {}

  async download(
    caller: Caller,
    quarter: Quarter,
    reveal: boolean,
  ): Promise<{ name: string; content: AsyncIterable<Buffer> }> {
    await this.calendar.requireOnline(quarter);
    await this.audit.record(caller, 'findings.download', quarter, { reveal });
    const content = csvStream(
      [...FINDING_COLUMNS, 'discrepancy_id', 'state', 'fail_count'],
      this.rows(caller, quarter, reveal),
    );
    return { name: `findings-${quarter}.csv`, content };
  }

  private async *rows(caller: Caller, quarter: Quarter, reveal: boolean): AsyncGenerator<CsvRow> {
    const query = sql`
      SELECT * FROM (
        SELECT f.id, f.sealed_detail, f.on_rejected_payroll, f.carrier_id, f.other_office_id, f.other_carrier_id,
          coalesce(f.office_id, own.office_id) AS office_id, coalesce(f.poi, own.poi) AS poi, coalesce(own.id, joined.id) AS discrepancy_id,
          coalesce(own.state, joined.state) AS state, coalesce(own.fail_count, joined.fail_count) AS fail_count
        FROM finding f LEFT JOIN discrepancy own ON own.finding_id = f.id AND own.found
          LEFT JOIN discrepancy joined ON joined.joined_finding_id = f.id
        WHERE f.quarter = ${quarter} AND f.found
      ) d WHERE ${inSightOf(caller)} ORDER BY id`;
    let names: Map<number, string> | undefined;
    for await (const batch of this.database.batches<Row>(query)) {
      // Read after the findings' snapshot is taken, so that no file of theirs can be missing.
      names ??= await this.fileNames(quarter);
      const options = { fileName: (id: number) => names?.get(id) ?? '', showSsns: reveal };
      const opened = batch.map((row) => ({ row, detail: this.keyring.unsealJson(row.sealedDetail) }));
      if (!caller.seesBehindPseudoSsns) await this.pseudoSsns.fillIn(opened.map(({ detail }) => detail));
      for (const { row, detail } of opened) {
        for (const side of SIDES) {
          const finding = asSeenBy(caller, row, detail, side);
          if (finding) yield [...findingRow(finding, options), row.discrepancyId, row.state, row.failCount];
        }
      }
    }
  }

  private async fileNames(quarter: Quarter): Promise<Map<number, string>> {
    const files = await this.database.rows<{ id: number; name: string }>(
      sql`SELECT id, name FROM ${transmissionsIn(quarter)} t`,
    );
    return new Map(files.map(({ id, name }) => [id, name]));
  }
}

/** A stored record as the matcher found it, with transmission ids for files. Null where it has no row for this caller. */
function asSeenBy(caller: Caller, row: Row, detail: FindingDetail, side: Side): MatcherFinding | null {
  const [found, other] = side === 'payroll' ? [detail.payroll, detail.carrier] : [detail.carrier, detail.payroll];
  if (!found || found.status === 'matched' || !seesRecord(caller, row, side)) return null;
  const { suggestion } = detail;
  return {
    ...found,
    submitter: found.submitterId,
    file: found.transmissionId,
    record: fieldsFor(caller, recordOf(found), { reveal: true, partner: partnerOf(detail, side) }),
    rule: detail.rule,
    other: other && seesRecord(caller, row, other.side) ? { file: other.transmissionId, line: other.line } : null,
    awaitedSubmitter: found.awaitedSubmitter ?? null,
    suggestion:
      suggestion && seesSuggestion(caller, row, detail)
        ? { ...suggestion.counterpart, file: suggestion.counterpart.transmissionId, evidence: suggestion.evidence }
        : null,
    ssnOnRejectedPayroll: row.onRejectedPayroll,
  } as MatcherFinding;
}
