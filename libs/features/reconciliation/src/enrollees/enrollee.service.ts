import { AuditService, type Caller } from '@cler/access';
import { CalendarService } from '@cler/directory';
import { maskRecord, Refusal, type Quarter } from '@cler/fehb';
import { Database, pipelined } from '@cler/platform';
import type { IndexedRecord, NamedRecord } from '@cler/record-index';
import { byPlace, ENROLLMENT_FILES, RecordLookupService, RecordService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { OpenedDiscrepancy } from '../discrepancies/discrepancy.service';
import { recordOf } from '../findings/finding-detail';
import { fieldsFor } from '../findings/record.dto';
import type { EnrolleeSearch, historyView, Hit, searchResultView } from './enrollee.dto';
import { EnrolleeRecordsService, newestFirst, type KnownRecord } from './enrollee-records.service';
import { SearchResultService } from './search-result.service';
import { namesBeginning, namesHolding } from './typed-name';

const LONGEST_HISTORY = 200;
const SSN_FIELDS = ['ssn', 'annuitantSsn', 'pseudoSsn'] as const;

type History = z.infer<typeof historyView>;

const compare = (a: string | null, b: string | null): number =>
  Number((a ?? '~') > (b ?? '~')) - Number((a ?? '~') < (b ?? '~'));

/** Among people of one name, this puts each one's payroll and carrier record side by side. */
function byNameAndParties(a: NamedRecord, b: NamedRecord): number {
  return (
    compare(a.nameKey, b.nameKey) ||
    compare(a.officeId, b.officeId) ||
    compare(a.carrierId, b.carrierId) ||
    byPlace(a, b)
  );
}

/** Finds enrollees among all records in force, matched ones included. */
@Injectable()
export class EnrolleeService {
  constructor(
    private readonly database: Database,
    private readonly records: RecordService,
    private readonly lookup: RecordLookupService,
    private readonly enrolleeRecords: EnrolleeRecordsService,
    private readonly hits: SearchResultService,
    private readonly calendar: CalendarService,
    private readonly audit: AuditService,
  ) {}

  async search(caller: Caller, search: EnrolleeSearch): Promise<z.infer<typeof searchResultView>> {
    const { name, pageSize } = search;
    const quarter = name ? (search.quarter ?? (await this.latestQuarter())) : null;
    const found = await this.pageOf(caller, search, quarter);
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
    const opened = await this.lookup.at(transmissionId, line);
    const known = opened ? [opened] : [];
    // A record with no id at all is found again by its name.
    const namesakes = await this.lookup.findNames(
      known.map(({ quarter }) => quarter),
      known.map(({ record }) => record),
    );
    const itself = namesakes.flat().filter((match) => byPlace(match, { transmissionId, line }) === 0);
    const records = await this.recordsOf(caller, known, itself, reveal);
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
    const known = [detail.payroll, detail.carrier].flatMap((found) =>
      found ? [{ ...found, record: recordOf(found) }] : [],
    );
    await this.audit.record(caller, 'enrollee.history', `discrepancy ${id}`);
    return { records: await this.recordsOf(caller, known, [], false) };
  }

  /** With one record more than a page holds, if there is another page. */
  private async pageOf(caller: Caller, search: EnrolleeSearch, quarter: Quarter | null): Promise<IndexedRecord[]> {
    const { ssn, payrollId = '', name, anyPart, page, pageSize } = search;
    const [from, to] = [(page - 1) * pageSize, page * pageSize];
    if (!name || !quarter)
      return (await this.enrolleeRecords.withId(caller, ssn ? { ssn } : { payrollId })).slice(from, to + 1);
    const wanted = anyPart ? namesHolding(name) : namesBeginning(name);
    const found = await this.enrolleeRecords.withName(caller, quarter, { ...wanted, limit: to + 1 });
    return [...found.slice(from, to).sort(byNameAndParties), ...found.slice(to)];
  }

  private async recordsOf(
    caller: Caller,
    known: KnownRecord[],
    required: IndexedRecord[],
    reveal: boolean,
  ): Promise<Hit[]> {
    const same = await Promise.all(known.map((record) => this.enrolleeRecords.ofSameEnrollee(record)));
    const found = newestFirst([...required, ...newestFirst(same.flat()).slice(0, LONGEST_HISTORY)]);
    // A pseudo SSN on one record protects the same enrollee's records of other quarters too.
    const partner = known.find(({ record }) => record.pseudoSsn)?.record;
    const hits = await this.hits.of(caller, found, true);
    return hits.map((hit) => ({ ...hit, fields: hit.fields && fieldsFor(caller, hit.fields, { reveal, partner }) }));
  }

  private async latestQuarter(): Promise<Quarter> {
    return (
      (await this.database.value<Quarter | null>(
        pipelined`SELECT max(quarter) FROM ${ENROLLMENT_FILES} t WHERE status = 'accepted'`,
      )) ?? this.calendar.current()
    );
  }
}
