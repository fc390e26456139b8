import { Caller } from '@cler/access';
import { ANSWER_SHEET_LIMITS, answerSheetOptions, answerSheetResult, AnswerSheetService } from '@cler/responses';
import { Controller, Post, Query, Req } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Request } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { fileName, TakesFile, uploadOf } from '../http/upload';

class AnswerSheetQuery extends createZodDto(fileName.extend(answerSheetOptions.shape)) {}
class AnswerSheetResult extends createZodDto(answerSheetResult) {}

@ApiTags('Responses')
@Controller('answer-sheets')
export class AnswerSheetsController {
  constructor(private readonly sheets: AnswerSheetService) {}

  @Post()
  @Allow('payroll')
  @AllowPoiLimited()
  @TakesFile()
  @ApiOperation({ summary: 'Preview or send the answers on a filled-in "answer-sheet" report, as CSV or xlsx' })
  @ZodResponse({ status: 200, type: AnswerSheetResult })
  async send(
    @Who() caller: Caller,
    @Query() query: AnswerSheetQuery,
    @Req() request: Request,
  ): Promise<AnswerSheetResult> {
    return this.sheets.receive(caller, await uploadOf(request, query.name, ANSWER_SHEET_LIMITS.bytes), query);
  }
}
