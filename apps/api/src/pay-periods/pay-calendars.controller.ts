import { Caller, STAFF } from '@cler/access';
import { day } from '@cler/directory';
import { PayCalendarService, payCalendarSetting, payCalendarView } from '@cler/pay-periods';
import { paging } from '@cler/platform';
import { Body, Controller, Delete, Get, HttpCode, Param, Put, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, Who } from '../http/allow';
import { OrgParam } from '../http/validation';

class PayCalendar extends createZodDto(payCalendarView) {}
class PayCalendarPaging extends createZodDto(paging) {}
class PayCalendarSetting extends createZodDto(payCalendarSetting) {}
class OfficePeriod extends createZodDto(z.object({ id: z.string().toUpperCase(), end: day })) {}

@ApiTags('Pay periods')
@Controller('submitters/:id')
export class PayCalendarsController {
  constructor(private readonly calendars: PayCalendarService) {}

  @Get('pay-calendar')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: "An office's pay periods, and which of them lack a file" })
  @ZodResponse({ status: 200, type: PayCalendar })
  view(@Who() caller: Caller, @OrgParam() id: string, @Query() wanted: PayCalendarPaging): Promise<PayCalendar> {
    return this.calendars.view(caller, id, wanted);
  }

  @Put('pay-calendar')
  @Allow('payroll', 'admin')
  @HttpCode(204)
  @ApiOperation({ summary: 'Say whether an office sends a file every pay period, and from when' })
  set(@Who() caller: Caller, @OrgParam() id: string, @Body() { sendsFrom }: PayCalendarSetting): Promise<void> {
    return this.calendars.set(caller, id, sendsFrom);
  }

  @Delete('pay-periods/:end')
  @Allow('payroll', 'admin')
  @HttpCode(204)
  @ApiOperation({ summary: "Withdraw an office's files of the pay period that ends on a day" })
  withdraw(@Who() caller: Caller, @Param() { id, end }: OfficePeriod): Promise<void> {
    return this.calendars.withdraw(caller, id, end);
  }
}
