import { Caller, ROLES } from '@cler/access';
import { pageOf } from '@cler/platform';
import {
  DiscrepancyService,
  discrepancySummary,
  EnrolleeService,
  historyView,
  worklistQuery,
  worklistSearch,
  WorklistService,
  worklistView,
} from '@cler/reconciliation';
import { DiscrepancyDetailService, discrepancyDetailView } from '@cler/responses';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, AllowReadOnly, Who } from '../http/allow';
import { IdParam, Reveal } from '../http/validation';

class WorklistQuery extends createZodDto(worklistQuery) {}
class Worklist extends createZodDto(pageOf(discrepancySummary)) {}
class WorklistSearch extends createZodDto(worklistSearch) {}
class WorklistRows extends createZodDto(z.compile(worklistView)) {}
class DiscrepancyDetail extends createZodDto(discrepancyDetailView) {}
class OtherRecords extends createZodDto(historyView) {}

@ApiTags('Discrepancies')
@AllowPoiLimited()
@Controller('discrepancies')
export class DiscrepanciesController {
  constructor(
    private readonly discrepancies: DiscrepancyService,
    private readonly worklist: WorklistService,
    private readonly details: DiscrepancyDetailService,
    private readonly enrollees: EnrolleeService,
  ) {}

  @Get()
  @Allow(...ROLES)
  @ApiOperation({ summary: "A page of a quarter's discrepancies" })
  @ZodResponse({ status: 200, type: Worklist })
  list(@Who() caller: Caller, @Query() query: WorklistQuery): Promise<Worklist> {
    return this.worklist.list(caller, query);
  }

  @Post('search')
  @Allow(...ROLES)
  @AllowReadOnly()
  @ApiOperation({ summary: 'The worklist, searched by name or last four digits, with a suggested pair as one item' })
  @ZodResponse({ status: 200, type: WorklistRows })
  search(@Who() caller: Caller, @Body() body: WorklistSearch): Promise<WorklistRows> {
    return this.worklist.rows(caller, body);
  }

  @Get(':id')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'One discrepancy: its records, history, deadlines and the moves allowed now' })
  @ZodResponse({ status: 200, type: DiscrepancyDetail })
  view(@Who() caller: Caller, @IdParam() id: number, @Query() { reveal }: Reveal): Promise<DiscrepancyDetail> {
    return this.details.view(caller, id, reveal);
  }

  @Get(':id/records')
  @Allow(...ROLES)
  @ApiOperation({ summary: "All of its enrollee's records, across offices, carriers and quarters" })
  @ZodResponse({ status: 200, type: OtherRecords })
  async records(@Who() caller: Caller, @IdParam() id: number): Promise<OtherRecords> {
    return this.enrollees.historyOfDiscrepancy(caller, await this.discrepancies.open(caller, id));
  }
}
