import { Caller, STAFF } from '@cler/access';
import { pageOf, paging } from '@cler/platform';
import { RunService, runView } from '@cler/reconciliation';
import { Controller, Get, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, Who } from '../http/allow';
import { IdParam, QuarterParam } from '../http/validation';

class Run extends createZodDto(runView) {}
class RunPage extends createZodDto(pageOf(runView)) {}
class Paging extends createZodDto(paging) {}

@ApiTags('Reconciliation')
@Controller()
export class RunsController {
  constructor(private readonly runs: RunService) {}

  @Post('quarters/:quarter/reconciliations')
  @Allow(...STAFF)
  @ApiOperation({ summary: 'Reconcile a quarter, once the files received so far are validated' })
  @ZodResponse({ status: 202, type: Run })
  request(@Who() caller: Caller, @QuarterParam() quarter: string): Promise<Run> {
    return this.runs.request(caller, quarter);
  }

  @Get('quarters/:quarter/reconciliations')
  @Allow(...STAFF)
  @ApiOperation({ summary: "A quarter's runs, newest first" })
  @ZodResponse({ status: 200, type: RunPage })
  list(@QuarterParam() quarter: string, @Query() wanted: Paging): Promise<RunPage> {
    return this.runs.list(quarter, wanted);
  }

  @Get('reconciliations/:id')
  @Allow(...STAFF)
  @ApiOperation({ summary: "A run's status and progress" })
  @ZodResponse({ status: 200, type: Run })
  get(@IdParam() id: number): Promise<Run> {
    return this.runs.get(id);
  }
}
