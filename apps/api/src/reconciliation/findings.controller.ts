import { Caller, ROLES } from '@cler/access';
import { FindingsCsvService, OverviewService, overviewView, submitterProgressView } from '@cler/reconciliation';
import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { QuarterParam, Reveal } from '../http/validation';

class QuarterOverview extends createZodDto(overviewView) {}
class Standing extends createZodDto(submitterProgressView) {}

@ApiTags('Reconciliation')
@AllowPoiLimited()
@Controller('quarters/:quarter')
export class FindingsController {
  constructor(
    private readonly findings: FindingsCsvService,
    private readonly overview: OverviewService,
  ) {}

  @Get('findings.csv')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Every record that the latest run did not find matched' })
  @GivesFile('text/csv')
  async download(
    @Who() caller: Caller,
    @QuarterParam() quarter: string,
    @Query() { reveal }: Reveal,
    @Res() response: Response,
  ): Promise<void> {
    await send(response, await this.findings.download(caller, quarter, reveal));
  }

  @Get('overview')
  @Allow(...ROLES)
  @ApiOperation({ summary: "A quarter's counts, dollars at stake and trend" })
  @ZodResponse({ status: 200, type: QuarterOverview })
  summarize(@Who() caller: Caller, @QuarterParam() quarter: string): Promise<QuarterOverview> {
    return this.overview.of(caller, quarter);
  }

  @Get('standings')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Which offices and carriers have sent a file, and how many answers each owes' })
  @ZodResponse({ status: 200, type: [Standing] })
  standings(@Who() caller: Caller, @QuarterParam() quarter: string): Promise<Standing[]> {
    return this.overview.submitterProgress(caller, quarter);
  }
}
