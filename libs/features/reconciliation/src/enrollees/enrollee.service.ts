import { AuditService, type Caller } from '@cler/access';
import { CalendarService } from '@cler/directory';
import { maskRecord, Refusal, type EnrollmentRecord, type Quarter, type Side } from '@cler/fehb';
import { allOf, Database, joinSql, prepared, sql, type Sql } from '@cler/platform';
import { Records } from '@cler/transmissions';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { OpenedDiscrepancy } from '../discrepancies/discrepancy.service';
import { recordOf } from '../findings/finding-detail';
import { fieldsFor } from '../findings/record-view';
import type { EnrolleeSearch, historyView, Hit, searchResultView } from './enrollee.dto';
import { SearchResultService, type Candidate } from './search-result.service';
import {
  concerning,
  hasSsn,
  inQuarter,
  namesBeginning,
  namesHolding,
  sameEnrollee,
  sameName,
} from './record-conditions';

const LONGEST_HISTORY = 200;
const SSN_FIELDS = ['ssn', 'annuitantSsn', 'pseudoSsn'] as const;

// A superseded file's rows stay for a moment, until they are cleared away.
const IN_FORCE = sql`r.transmission_id <> ALL (ARRAY(SELECT id FROM transmission WHERE status = 'superseded' AND shelf IS NOT NULL))`;
const CANDIDATES = sql`SELECT quarter, transmission_id, line, rejected, office_id, carrier_id, name_key FROM enrollment_record r`;

type History = z.infer<typeof historyView>;
type Anchor = { side: Side; submitterId: string; record: EnrollmentRecord };

/** Finds enrollees among all records in force, matched ones included. */
@Injectable()
export class EnrolleeService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly records: Records,
    private readonly hits: SearchResultService,
    private readonly calendar: CalendarService,
    private readonly audit: AuditService,
  ) {}

  async search(caller: Caller, search: EnrolleeSearch): Promise<z.infer<typeof searchResultView>> {
    const { name, page, pageSize } = search;
    const quarter = name ? (search.quarter ?? (await this.latestQuarter())) : null;
    const within = allOf(quarter && inQuarter(quarter), concerning(caller));
    const query = sql`${this.queryFor(caller, search, within)} LIMIT ${pageSize + 1} OFFSET ${(page - 1) * pageSize}`;
    const found = await this.database.rows<Candidate>(name && search.anyPart ? query : prepared`${query}`);
    const hits = await this.hits.of(caller, found.slice(0, pageSize), true);
    // Finding a record by an SSN that it then hides would give that SSN away.
    const items = hits
      .filter(({ fields }) => !search.ssn || !fields || SSN_FIELDS.some((name) => fields[name] === search.ssn))
      .map((hit) => ({ ...hit, fields: hit.fields && maskRecord(hit.fields) }));
    const seen = items.map(({ transmissionId, line }) => [transmissionId, line].join(':'));
    await this.audit.record(caller, 'enrollee.search', quarter ?? 'all quarters', { by: name ? 'name' : 'id', seen });
    return { items, quarter, more: items.length > 0 && found.length > pageSize };
  }

  /** The history of the enrollee of one loaded record. */
  async history(caller: Caller, transmissionId: number, line: number, reveal: boolean): Promise<History> {
    const file = await this.database.row<Omit<Anchor, 'record'> & { quarter: Quarter }>(
      sql`SELECT side, submitter_id, quarter FROM transmission WHERE id = ${transmissionId} AND status = 'accepted'`,
    );
    const anchors = file ? await this.records.at([{ ...file, transmissionId, line }]) : [];
    // A record with no id at all is found again by its name.
    const itself = anchors.map(({ record, quarter }) =>
      allOf(inQuarter(quarter), sameName(record), sql`r.transmission_id = ${transmissionId} AND r.line = ${line}`),
    );
    const records = await this.recordsOf(caller, anchors, itself, reveal);
    if (!records.some((hit) => hit.transmissionId === transmissionId && hit.line === line)) {
      throw new Refusal('not-found', 'There is no such record that you may see.');
    }
    await this.audit.record(
      caller,
      reveal ? 'enrollee.reveal' : 'enrollee.history',
      `record ${transmissionId}:${line}`,
    );
    return { records };
  }

  async historyOfDiscrepancy(caller: Caller, { id, detail }: OpenedDiscrepancy): Promise<History> {
    const anchors = [detail.payroll, detail.carrier].flatMap((found) =>
      found ? [{ ...found, record: recordOf(found) }] : [],
    );
    await this.audit.record(caller, 'enrollee.history', `discrepancy ${id}`);
    return { records: await this.recordsOf(caller, anchors, [], false) };
  }

  private queryFor(
    caller: Caller,
    { ssn, payrollId = '', name, anyPart, page, pageSize }: EnrolleeSearch,
    within: Sql,
  ): Sql {
    const byName = sql`ORDER BY name_key, office_id, carrier_id`;
    if (!name) {
      const hasId = ssn
        ? hasSsn(caller, this.keyring, ssn)
        : sql`r.payroll_id_token = ${this.keyring.token(payrollId)}`;
      return sql`${CANDIDATES} WHERE ${allOf(hasId, within, IN_FORCE)} ORDER BY quarter DESC, transmission_id, line`;
    }
    const enough = page * pageSize + 1;
    // No index knows the middle of a name, so the index is read in order until it has given enough names.
    const ways = anyPart
      ? [
          sql`r.name_key = ANY(ARRAY(
            SELECT DISTINCT name_key FROM enrollment_record r WHERE ${allOf(namesHolding(name), within)} ORDER BY 1 LIMIT ${enough}))`,
        ]
      : namesBeginning(name);
    const readings = ways.map(
      (named) => sql`(${CANDIDATES} WHERE ${allOf(named, within, IN_FORCE)} ${byName} LIMIT ${enough})`,
    );
    return sql`SELECT * FROM (${joinSql(readings, ' UNION ')}) found ${byName}, transmission_id, line`;
  }

  private async recordsOf(caller: Caller, anchors: Anchor[], also: Sql[], reveal: boolean): Promise<Hit[]> {
    if (anchors.length === 0) return [];
    const conditions = anchors.map(({ side, submitterId, record }) =>
      sameEnrollee(this.keyring, record, side === 'payroll' ? submitterId : record.payrollOffice),
    );
    const readings = [...also, ...conditions].map((same) => sql`${CANDIDATES} WHERE ${allOf(same, IN_FORCE)}`);
    const found = await this.database.rows<Candidate>(sql`
      SELECT * FROM (${joinSql(readings, ' UNION ')}) r
      ORDER BY ${also[0] ?? sql`r.quarter IS NULL`} DESC, quarter DESC LIMIT ${LONGEST_HISTORY}`);
    found.sort((a, b) => b.quarter.localeCompare(a.quarter) || a.transmissionId - b.transmissionId || a.line - b.line);
    // A pseudo SSN on one record protects the same enrollee's records of other quarters too.
    const partner = anchors.find(({ record }) => record.pseudoSsn)?.record;
    const hits = await this.hits.of(caller, found, true);
    return hits.map((hit) => ({ ...hit, fields: hit.fields && fieldsFor(caller, hit.fields, { reveal, partner }) }));
  }

  private async latestQuarter(): Promise<Quarter> {
    return (
      (await this.database.value<Quarter | null>(
        prepared`SELECT max(quarter) FROM transmission WHERE status = 'accepted'`,
      )) ?? this.calendar.current()
    );
  }
}
