import { Caller } from '@cler/access';
import {
  AnswerService,
  bulkOutcome,
  bulkOutcomeView,
  confirmation,
  despitePayment,
  resolution,
  selection,
} from '@cler/responses';
import { Body, Controller, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';

class BulkOutcome extends createZodDto(bulkOutcomeView) {}
class BulkResolution extends createZodDto(selection.safeExtend({ ...resolution.shape, ...despitePayment.shape })) {}
class BulkConfirmation extends createZodDto(selection.safeExtend(confirmation.shape)) {}
class BulkAssignment extends createZodDto(selection.safeExtend({ office: z.string().trim().toUpperCase() })) {}

@ApiTags('Responses')
@AllowPoiLimited()
@Controller('discrepancies')
export class BulkAnswersController {
  constructor(private readonly answers: AnswerService) {}

  @Post('resolutions')
  @Allow('payroll')
  @ApiOperation({ summary: 'Give many discrepancies, by ids or by filter, one reason and action' })
  @ZodResponse({ status: 200, type: BulkOutcome })
  async resolve(@Who() caller: Caller, @Body() body: BulkResolution): Promise<BulkOutcome> {
    return bulkOutcome(await this.answers.resolve(caller, body, body));
  }

  @Post('confirmations')
  @Allow('carrier')
  @ApiOperation({ summary: 'Give many discrepancies one response. Those that you have disputed are left alone' })
  @ZodResponse({ status: 200, type: BulkOutcome })
  async confirm(@Who() caller: Caller, @Body() body: BulkConfirmation): Promise<BulkOutcome> {
    return bulkOutcome(await this.answers.confirm(caller, body, body));
  }

  @Post('assignments')
  @Allow('admin')
  @ApiOperation({ summary: 'Give discrepancies whose office is unknown to an office' })
  @ZodResponse({ status: 200, type: BulkOutcome })
  async assign(@Who() caller: Caller, @Body() body: BulkAssignment): Promise<BulkOutcome> {
    return bulkOutcome(await this.answers.assign(caller, body, body.office));
  }
}
