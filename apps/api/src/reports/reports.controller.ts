import { Caller, ROLES } from '@cler/access';
import { pageOf, paging } from '@cler/platform';
import {
  catalogueEntry,
  catalogueFor,
  reportQuery,
  ReportRequestService,
  ReportService,
  reportView,
  requestView,
} from '@cler/reports';
import { Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiExtraModels, ApiOperation, ApiResponse, ApiTags, getSchemaPath } from '@nestjs/swagger';
import type { Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, AllowReadOnly, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { IdParam } from '../http/validation';

class CatalogueEntry extends createZodDto(catalogueEntry) {}
class Report extends createZodDto(reportView) {}
class ReportQuery extends createZodDto(reportQuery) {}
class ReportRequest extends createZodDto(requestView) {}
class ReportRequestPage extends createZodDto(pageOf(requestView)) {}
class ReportRequestPaging extends createZodDto(paging) {}

const FILE_TYPES = ['text/csv', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'application/pdf'];
const REPORT_CONTENT = {
  'application/json': { schema: { $ref: getSchemaPath(Report) } },
  ...Object.fromEntries(FILE_TYPES.map((type) => [type, { schema: { type: 'string', format: 'binary' } }])),
};

@ApiTags('Reports')
@ApiExtraModels(Report)
@AllowPoiLimited()
@Controller()
export class ReportsController {
  constructor(
    private readonly reports: ReportService,
    private readonly requests: ReportRequestService,
  ) {}

  @Get('reports')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'The reports that the caller may request, and the parameters of each' })
  @ZodResponse({ status: 200, type: [CatalogueEntry] })
  catalogue(@Who() caller: Caller): CatalogueEntry[] {
    return catalogueFor(caller);
  }

  @Get('reports/:name')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'A report, as JSON, CSV, Excel or PDF' })
  @ApiResponse({ status: 200, description: 'The report.', content: REPORT_CONTENT })
  async download(
    @Who() caller: Caller,
    @Param('name') name: string,
    @Query() query: ReportQuery,
    @Res() response: Response,
  ): Promise<void> {
    await send(response, await this.reports.download(caller, name, query));
  }

  @Post('reports/:name/requests')
  @Allow(...ROLES)
  @AllowReadOnly()
  @ApiOperation({ summary: 'Queue a report, and get a mail when it is ready' })
  @ZodResponse({ status: 202, type: ReportRequest })
  queue(@Who() caller: Caller, @Param('name') name: string, @Query() query: ReportQuery): Promise<ReportRequest> {
    return this.requests.enqueue(caller, name, query);
  }

  @Get('report-requests')
  @Allow(...ROLES)
  @ApiOperation({ summary: "The caller's queued and stored reports, newest first" })
  @ZodResponse({ status: 200, type: ReportRequestPage })
  list(@Who() caller: Caller, @Query() wanted: ReportRequestPaging): Promise<ReportRequestPage> {
    return this.requests.list(caller, wanted);
  }

  @Get('report-requests/:id')
  @Allow(...ROLES)
  @ApiOperation({ summary: "A queued report's status and progress" })
  @ZodResponse({ status: 200, type: ReportRequest })
  get(@Who() caller: Caller, @IdParam() id: number): Promise<ReportRequest> {
    return this.requests.get(caller, id);
  }

  @Get('report-requests/:id/file')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'A stored report' })
  @GivesFile('application/json', ...FILE_TYPES)
  async file(@Who() caller: Caller, @IdParam() id: number, @Res() response: Response): Promise<void> {
    await send(response, await this.requests.download(caller, id));
  }
}
