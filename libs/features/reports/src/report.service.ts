import { AuditService, type Caller } from '@cler/access';
import { CalendarService, ReferenceService, ResponseCodeService } from '@cler/directory';
import { PaymentRecordsService } from '@cler/pay-periods';
import { Clock, Database, type Paging } from '@cler/platform';
import { PseudoSsnService } from '@cler/reconciliation';
import { Keyring } from '@cler/encryption';
import { RecordIndexService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { definitionFor } from './catalogue';
import type { Definition } from './definition';
import { formatsHolding, render, requireRoom } from './formats/formats';
import { parametersFor, settingsOf, type Parameters, type ReportQuery } from './parameters';
import type { Format, Report } from './report.dto';

/** A report that a caller may have, with its parameters checked. */
export interface Order {
  definition: Definition;
  parameters: Parameters;
  format: Format;
}

export interface ReportFile {
  name: string;
  content: AsyncIterable<Buffer>;
}

export function fileNameOf(name: string, { quarter }: Parameters, format: Format): string {
  return `${name}-${quarter}.${format}`;
}

@Injectable()
export class ReportService {
  constructor(
    private readonly database: Database,
    private readonly calendar: CalendarService,
    private readonly references: ReferenceService,
    private readonly responseCodes: ResponseCodeService,
    private readonly keyring: Keyring,
    private readonly pseudoSsns: PseudoSsnService,
    private readonly recordIndex: RecordIndexService,
    private readonly paymentRecords: PaymentRecordsService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  async download(caller: Caller, name: string, { page, pageSize, ...query }: ReportQuery): Promise<ReportFile> {
    const order = await this.order(caller, name, query);
    const { parameters, format } = order;
    const report = await this.make(caller, order, format === 'json' && page ? { page, pageSize } : undefined);
    await this.audit.record(caller, 'report.download', name, { ...parameters, format, page });
    return { name: fileNameOf(name, parameters, format), content: render(format, report, this.clock) };
  }

  async order(caller: Caller, name: string, query: Omit<ReportQuery, keyof Paging>): Promise<Order> {
    const definition = definitionFor(caller, name);
    const parameters = parametersFor(definition.parameters, query, this.calendar.current());
    // The oldest quarter online has only an archived one before it, which then counts as empty.
    for (const quarter of query.compare ? quartersOf(parameters) : [parameters.quarter])
      await this.calendar.requireOnline(quarter);
    return { definition, parameters, format: query.format };
  }

  /** It refuses a report too long for its format before any row of a listing is read. Whoever hands it out audits that. */
  async make(caller: Caller, { definition, parameters, format }: Order, page?: Paging): Promise<Report> {
    const { database, keyring, pseudoSsns, recordIndex, paymentRecords, clock } = this;
    const table = await definition.make({
      ...{ caller, parameters, database, keyring, pseudoSsns, recordIndex, paymentRecords, clock },
      dates: await this.calendar.datesOf(parameters.quarter),
      reference: await this.references.load(...quartersOf(parameters)),
      responseCodes: await this.responseCodes.all(),
    });
    requireRoom(format, table.rowCount);
    const { compare } = parameters;
    if (compare && (await this.calendar.isArchived(compare)))
      table.notes = [...table.notes, `${compare} is archived, so there is nothing to compare with.`];
    const { name, title, description } = definition;
    return {
      ...{ name, title, description, madeAt: clock.now().toISOString(), parameters: settingsOf(parameters) },
      ...table,
      formats: formatsHolding(table.rowCount),
      rows: table.rows(page),
    };
  }
}

function quartersOf({ quarter, compare }: Parameters): [string, ...string[]] {
  return compare ? [quarter, compare] : [quarter];
}
