import { AuditService, type Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Clock, Database, fetchPage, QueueService, sql, type Page, type Paging, type Sql } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { settingsOf, type ReportQuery } from '../parameters';
import { fileNameOf, ReportService, type ReportFile } from '../report.service';
import { ReportRequest, UNFINISHED } from './report-request.entity';
import type { RequestView } from './report-request.dto';

const MAX_UNFINISHED = 10;
type Stored = Omit<ReportRequest, 'requestedAt' | 'expiresAt'> & Pick<RequestView, 'requestedAt' | 'expiresAt'>;

const ownerOf = ({ accountId, name }: Caller): string => (accountId ? `account ${accountId}` : name);
const viewOf = (request: Stored): RequestView => ({ ...request, parameters: settingsOf(request.parameters) });

/** Each person's own list of queued and stored reports. */
@Injectable()
export class ReportRequestService {
  constructor(
    private readonly database: Database,
    private readonly reports: ReportService,
    private readonly files: FileStore,
    private readonly queue: QueueService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  async enqueue(caller: Caller, name: string, query: ReportQuery): Promise<RequestView> {
    const order = await this.reports.order(caller, name, query);
    const { definition, parameters, format } = order;
    // Counting the rows is quick, so a report too long for its format is refused now and not by mail.
    if (!definition.slow) await this.reports.make(caller, order);
    const owner = ownerOf(caller);
    return this.database.transaction(async () => {
      await this.database.lock(`reports of ${owner}`);
      const unfinished = await this.database.value<number>(
        sql`SELECT count(*) FROM report_request WHERE owner = ${owner} AND status = ANY(${UNFINISHED})`,
      );
      if (unfinished >= MAX_UNFINISHED)
        throw new Refusal('conflict', `You have ${unfinished} reports waiting. Ask again when one of them is ready.`);
      const { sight: _, ...requester } = { ...caller };
      const { id } = await this.database
        .repository(ReportRequest)
        .save({ owner, requester, name, title: definition.title, parameters, format, requestedAt: this.clock.now() });
      await this.audit.record(caller, 'report.request', name, { ...parameters, format, request: id });
      this.queue.enqueue('reports', id);
      return this.get(caller, id);
    });
  }

  async list(caller: Caller, wanted: Paging): Promise<Page<RequestView>> {
    const { items, total } = await fetchPage<Stored>(this.database, this.ownedBy(caller), sql`id DESC`, wanted);
    return { items: items.map(viewOf), total };
  }

  async get(caller: Caller, id: number): Promise<RequestView> {
    return viewOf(await this.find(caller, id));
  }

  async download(caller: Caller, id: number): Promise<ReportFile> {
    const { name, parameters, format, storedAs, error } = await this.find(caller, id);
    if (!storedAs) throw new Refusal('conflict', error ?? 'This report is not ready yet. Try again in a moment.');
    await this.audit.record(caller, 'report.download', name, { ...parameters, format, request: id });
    return { name: fileNameOf(name, parameters, format), content: this.files.read(storedAs) };
  }

  private async find(caller: Caller, id: number): Promise<Stored> {
    const request = await this.database.row<Stored>(sql`${this.ownedBy(caller)} AND id = ${id}`);
    if (request) return request;
    throw new Refusal(
      'not-found',
      'You have no such report. It may have expired, or your rights changed. Request it again.',
    );
  }

  /** A stored report is its requester's only while they may still see all that it was made from. */
  private ownedBy(caller: Caller): Sql {
    const withinPois = sql`(requester ->> 'pois' IS NULL OR (requester ->> 'org' = ${caller.org}
      AND coalesce((requester -> 'pois')::jsonb <@ to_jsonb(${caller.pois}::text[]), TRUE)))`;
    return sql`
      SELECT * FROM report_request
      WHERE owner = ${ownerOf(caller)} AND requester ->> 'role' = ${caller.role} AND sight <@ ${caller.sight}::text[]
        AND ${withinPois} AND (expires_at IS NULL OR expires_at > ${this.clock.now()})`;
  }
}
