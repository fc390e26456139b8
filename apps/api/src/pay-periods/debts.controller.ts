import { Caller, STAFF } from '@cler/access';
import {
  DebtEventService,
  debtFilter,
  debtList,
  DebtService,
  debtView,
  newDebt,
  newDebtEvent,
} from '@cler/pay-periods';
import { Body, Controller, Delete, Get, HttpCode, HttpStatus, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { IdParam, Reveal } from '../http/validation';

class Debt extends createZodDto(debtView) {}
class DebtFilter extends createZodDto(debtFilter) {}
class DebtList extends createZodDto(debtList) {}
class NewDebt extends createZodDto(newDebt) {}
class NewDebtEvent extends createZodDto(newDebtEvent) {}

@ApiTags('Premium debts')
@AllowPoiLimited()
@Controller()
export class DebtsController {
  constructor(
    private readonly debts: DebtService,
    private readonly events: DebtEventService,
  ) {}

  @Post('balances/:id/debts')
  @Allow('payroll', 'admin')
  @ApiOperation({ summary: 'Open a debt from a shortfall' })
  @ZodResponse({ status: 201, type: Debt })
  open(@Who() caller: Caller, @IdParam() id: number, @Body() bill: NewDebt): Promise<Debt> {
    return this.events.open(caller, id, bill);
  }

  @Get('debts')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'Debts as they stand today, the nearest to referral first' })
  @ZodResponse({ status: 200, type: DebtList })
  list(@Who() caller: Caller, @Query() filter: DebtFilter): Promise<DebtList> {
    return this.debts.list(caller, filter);
  }

  @Get('debts/:id')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: "A debt's snapshot and its events" })
  @ZodResponse({ status: 200, type: Debt })
  view(@Who() caller: Caller, @IdParam() id: number, @Query() { reveal }: Reveal): Promise<Debt> {
    return this.debts.view(caller, id, reveal);
  }

  @Delete('debts/:id')
  @Allow('payroll', 'admin')
  @HttpCode(HttpStatus.NO_CONTENT)
  @ApiOperation({ summary: 'Delete a debt that was opened by mistake, and has nothing but its bill' })
  remove(@Who() caller: Caller, @IdParam() id: number): Promise<void> {
    return this.events.remove(caller, id);
  }

  @Post('debts/:id/events')
  @Allow('payroll', 'admin')
  @ApiOperation({ summary: 'Record what has happened to a debt' })
  @ZodResponse({ status: 201, type: Debt })
  record(@Who() caller: Caller, @IdParam() id: number, @Body() event: NewDebtEvent): Promise<Debt> {
    return this.events.record(caller, id, event);
  }

  @Delete('debts/:id/events/:event')
  @Allow('payroll', 'admin')
  @ApiOperation({ summary: 'Withdraw an event that was recorded by mistake. It stays in the history' })
  @ZodResponse({ status: 200, type: Debt })
  withdraw(@Who() caller: Caller, @IdParam() id: number, @IdParam('event') event: number): Promise<Debt> {
    return this.events.withdraw(caller, id, event);
  }
}
