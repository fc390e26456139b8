import { buffer } from 'node:stream/consumers';
import { Caller, ROLES } from '@cler/access';
import { planFilter, PlanService, planView, planYear, planYearView } from '@cler/directory';
import { pageOf } from '@cler/platform';
import { readRates } from '@cler/reference';
import { TABLE_LIMITS } from '@cler/tables';
import { Controller, Get, Param, Put, Query, Req } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Request } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { FileName, TakesFile, uploadOf } from '../http/upload';

class PlanFilter extends createZodDto(planFilter) {}
class PlanPage extends createZodDto(pageOf(planView)) {}
class PlanYear extends createZodDto(planYearView) {}
class YearParam extends createZodDto(z.object({ year: planYear })) {}

@ApiTags('Plans and rates')
@AllowPoiLimited()
@Controller()
export class PlansController {
  constructor(private readonly plans: PlanService) {}

  @Get('plans')
  @Allow(...ROLES)
  @ApiOperation({ summary: "A plan year's enrollment codes" })
  @ZodResponse({ status: 200, type: PlanPage })
  list(@Query() filter: PlanFilter): Promise<PlanPage> {
    return this.plans.list(filter);
  }

  @Get('rates')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'The plan years that have rates' })
  @ZodResponse({ status: 200, type: [PlanYear] })
  years(): Promise<PlanYear[]> {
    return this.plans.years();
  }

  @Put('rates/:year')
  @Allow('admin')
  @TakesFile()
  @ApiOperation({ summary: "Replace a plan year's rates with OPM's rates file" })
  @ZodResponse({ status: 200, type: PlanYear })
  async replace(
    @Who() caller: Caller,
    @Param() { year }: YearParam,
    @Query() query: FileName,
    @Req() request: Request,
  ): Promise<PlanYear> {
    const { name, bytes } = await uploadOf(request, query.name, TABLE_LIMITS.bytes);
    const plans = await readRates(await buffer(bytes), name);
    await this.plans.replaceYear(caller, year, plans);
    return { year, codes: plans.length };
  }
}
