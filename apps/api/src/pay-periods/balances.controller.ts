import { Caller, STAFF } from '@cler/access';
import {
  balanceDecision,
  balanceFilter,
  balanceList,
  BalanceService,
  balanceView,
  EnrolleePremiumsService,
  enrolleePremiumsView,
} from '@cler/pay-periods';
import { paging } from '@cler/platform';
import { Body, Controller, Delete, Get, Put, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { IdParam, Reveal } from '../http/validation';

class Balance extends createZodDto(balanceView) {}
class BalanceDecision extends createZodDto(balanceDecision) {}
class BalanceFilter extends createZodDto(balanceFilter.extend(paging.shape)) {}
class BalanceDownload extends createZodDto(balanceFilter.extend(Reveal.schema.shape)) {}
class BalanceList extends createZodDto(balanceList) {}
class EnrolleePremiums extends createZodDto(enrolleePremiumsView) {}

@ApiTags('Pay periods')
@AllowPoiLimited()
@Controller()
export class BalancesController {
  constructor(
    private readonly balances: BalanceService,
    private readonly premiums: EnrolleePremiumsService,
  ) {}

  @Get('balances')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'The enrollees whose premiums are short or over' })
  @ZodResponse({ status: 200, type: BalanceList })
  list(@Who() caller: Caller, @Query() filter: BalanceFilter): Promise<BalanceList> {
    return this.balances.list(caller, filter);
  }

  @Get('balances.csv')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'All balances that fit, as CSV' })
  @GivesFile('text/csv')
  async download(@Who() caller: Caller, @Query() filter: BalanceDownload, @Res() response: Response): Promise<void> {
    await send(response, await this.balances.download(caller, filter));
  }

  @Get('balances/:id')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'A balance, with its pay periods side by side' })
  @ZodResponse({ status: 200, type: Balance })
  view(@Who() caller: Caller, @IdParam() id: number, @Query() { reveal }: Reveal): Promise<Balance> {
    return this.balances.view(caller, id, reveal);
  }

  @Put('balances/:id/decision')
  @Allow('payroll', 'admin')
  @ApiOperation({ summary: 'Mark a shortfall as determined, which starts the 60 days, or a balance as explained' })
  @ZodResponse({ status: 200, type: Balance })
  decide(@Who() caller: Caller, @IdParam() id: number, @Body() decision: BalanceDecision): Promise<Balance> {
    return this.balances.decide(caller, id, decision);
  }

  @Delete('balances/:id/decision')
  @Allow('payroll', 'admin')
  @ApiOperation({ summary: 'Take a decision back' })
  @ZodResponse({ status: 200, type: Balance })
  reopen(@Who() caller: Caller, @IdParam() id: number): Promise<Balance> {
    return this.balances.reopen(caller, id);
  }

  @Get('enrollees/:transmission/:line/premiums')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: "The pay periods of one record's enrollee, side by side" })
  @ZodResponse({ status: 200, type: EnrolleePremiums })
  ofRecord(
    @Who() caller: Caller,
    @IdParam('transmission') transmission: number,
    @IdParam('line') line: number,
  ): Promise<EnrolleePremiums> {
    return this.premiums.ofRecord(caller, transmission, line);
  }
}
