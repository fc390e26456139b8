import { Caller, ROLES } from '@cler/access';
import { CalendarService, dateChanges, quarterView } from '@cler/directory';
import { Clock } from '@cler/platform';
import { Body, Controller, Get, Patch } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { QuarterParam } from '../http/validation';

class CalendarView extends createZodDto(
  z.object({
    now: z.string(),
    today: z.string(),
    timeZone: z.string(),
    rehearsal: z.boolean().describe('Whether the business clock has been set.'),
    current: z.string(),
    quarters: z.array(quarterView),
  }),
) {}
class Quarter extends createZodDto(quarterView) {}
class QuarterChanges extends createZodDto(
  z.object({ dates: dateChanges.describe("The new days, by the step's letter.") }),
) {}

@ApiTags('Quarters')
@AllowPoiLimited()
@Controller('quarters')
export class CalendarController {
  constructor(
    private readonly calendar: CalendarService,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Allow(...ROLES)
  @ApiOperation({ summary: 'The business clock, and the quarters with their timelines, newest first' })
  @ZodResponse({ status: 200, type: CalendarView })
  async list(): Promise<CalendarView> {
    return {
      now: this.clock.now().toISOString(),
      today: this.clock.today(),
      timeZone: this.clock.timeZone,
      rehearsal: this.clock.isRehearsal,
      current: this.calendar.current(),
      quarters: await this.calendar.list(),
    };
  }

  @Get(':quarter')
  @Allow(...ROLES)
  @ApiOperation({ summary: "One quarter's timeline" })
  @ZodResponse({ status: 200, type: Quarter })
  get(@QuarterParam() quarter: string): Promise<Quarter> {
    return this.calendar.view(quarter);
  }

  @Patch(':quarter')
  @Allow('admin')
  @ApiOperation({ summary: "Move a quarter's dates" })
  @ZodResponse({ status: 200, type: Quarter })
  change(@Who() caller: Caller, @QuarterParam() quarter: string, @Body() { dates }: QuarterChanges): Promise<Quarter> {
    return this.calendar.change(caller, quarter, dates);
  }
}
