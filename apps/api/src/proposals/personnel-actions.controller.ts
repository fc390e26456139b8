import { Caller, STAFF } from '@cler/access';
import {
  PersonnelActionUploadService,
  keepMark,
  PersonnelActionService,
  uploadSummary,
  uploadView,
} from '@cler/proposals';
import { pageOf, paging } from '@cler/platform';
import { TABLE_LIMITS } from '@cler/tables';
import { Body, Controller, Delete, Get, HttpCode, HttpStatus, Post, Put, Query, Req } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Request } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, Who } from '../http/allow';
import { FileName, TakesFile, uploadOf } from '../http/upload';
import { IdParam } from '../http/validation';

class ActionUpload extends createZodDto(uploadView) {}
class ActionUploadPaging extends createZodDto(paging) {}
class ActionUploadPage extends createZodDto(pageOf(uploadSummary)) {}
class KeepMark extends createZodDto(keepMark) {}

@ApiTags('Personnel actions')
@Controller()
export class PersonnelActionsController {
  constructor(
    private readonly intake: PersonnelActionUploadService,
    private readonly actions: PersonnelActionService,
  ) {}

  @Post('action-uploads')
  @Allow('payroll', 'admin')
  @TakesFile()
  @ApiOperation({ summary: 'Send personnel actions as CSV or xlsx. Rows that were sent before add nothing' })
  @ZodResponse({ status: 200, type: ActionUpload })
  async send(@Who() caller: Caller, @Query() { name }: FileName, @Req() request: Request): Promise<ActionUpload> {
    return this.intake.receive(caller, await uploadOf(request, name, TABLE_LIMITS.bytes));
  }

  @Get('action-uploads')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'The uploads of personnel actions, newest first' })
  @ZodResponse({ status: 200, type: ActionUploadPage })
  list(@Who() caller: Caller, @Query() wanted: ActionUploadPaging): Promise<ActionUploadPage> {
    return this.actions.uploads(caller, wanted);
  }

  @Get('action-uploads/:id')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'One upload, with the warnings and notices that it got' })
  @ZodResponse({ status: 200, type: ActionUpload })
  view(@Who() caller: Caller, @IdParam() id: number): Promise<ActionUpload> {
    return this.actions.upload(caller, id);
  }

  @Delete('action-uploads/:id')
  @Allow('payroll', 'admin')
  @HttpCode(HttpStatus.NO_CONTENT)
  @ApiOperation({ summary: 'Remove an upload. A row that another upload holds too goes on counting' })
  remove(@Who() caller: Caller, @IdParam() id: number): Promise<void> {
    return this.actions.removeUpload(caller, id);
  }

  @Put('personnel-actions/:id/keep')
  @Allow('payroll', 'admin')
  @HttpCode(HttpStatus.NO_CONTENT)
  @ApiOperation({ summary: 'Mark an action to be kept out of netting, or take the mark off' })
  mark(@Who() caller: Caller, @IdParam() id: number, @Body() { keep }: KeepMark): Promise<void> {
    return this.actions.mark(caller, id, keep);
  }
}
