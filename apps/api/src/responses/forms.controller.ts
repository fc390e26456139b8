import { Caller, ROLES } from '@cler/access';
import { DiscrepancyDiagnosisService } from '@cler/proposals';
import { day } from '@cler/directory';
import { formSchema } from '@cler/forms';
import { pageOf } from '@cler/platform';
import {
  FormDraftService,
  formFilter,
  formKind,
  FormService,
  formSummary,
  formView,
  seenVersion,
} from '@cler/responses';
import { Body, Controller, Delete, Get, HttpCode, Post, Put, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { IdParam, Reveal } from '../http/validation';

class FormFilter extends createZodDto(formFilter) {}
class FormPage extends createZodDto(pageOf(formSummary)) {}
class Form extends createZodDto(formView) {}
class NewForm extends createZodDto(z.object({ kind: formKind, effectiveDate: day.optional() })) {}
class FormChanges extends createZodDto(seenVersion.extend({ content: formSchema })) {}
class SeenVersion extends createZodDto(seenVersion) {}

@ApiTags('Forms')
@AllowPoiLimited()
@Controller()
export class FormsController {
  constructor(
    private readonly forms: FormService,
    private readonly drafts: FormDraftService,
    private readonly diagnoses: DiscrepancyDiagnosisService,
  ) {}

  @Post('discrepancies/:id/forms')
  @Allow('payroll')
  @ApiOperation({ summary: 'Begin an SF 2809 or SF 2810, prefilled from the discrepancy' })
  @ZodResponse({ status: 201, type: Form })
  async begin(@Who() caller: Caller, @IdParam() id: number, @Body() body: NewForm): Promise<Form> {
    const known = await this.diagnoses.formValuesOf(caller, id, body.kind);
    const values = { ...known, effectiveDate: body.effectiveDate ?? known.effectiveDate };
    return this.forms.view(caller, await this.drafts.begin(caller, id, body.kind, values));
  }

  @Get('forms')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'The forms of a quarter or of one discrepancy' })
  @ZodResponse({ status: 200, type: FormPage })
  list(@Who() caller: Caller, @Query() filter: FormFilter): Promise<FormPage> {
    return this.forms.list(caller, filter);
  }

  @Get('forms/:id')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'One form, and what it still lacks' })
  @ZodResponse({ status: 200, type: Form })
  view(@Who() caller: Caller, @IdParam() id: number, @Query() { reveal }: Reveal): Promise<Form> {
    return this.forms.view(caller, id, reveal);
  }

  @Get('forms/:id/pdf')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Print a form' })
  @GivesFile('application/pdf')
  async print(
    @Who() caller: Caller,
    @IdParam() id: number,
    @Query() { reveal }: Reveal,
    @Res() response: Response,
  ): Promise<void> {
    await send(response, await this.forms.print(caller, id, reveal));
  }

  @Put('forms/:id')
  @Allow('payroll')
  @ApiOperation({ summary: 'Save a draft, complete or not' })
  @ZodResponse({ status: 200, type: Form })
  async save(@Who() caller: Caller, @IdParam() id: number, @Body() body: FormChanges): Promise<Form> {
    await this.drafts.save(caller, id, body.content, body.version);
    return this.forms.view(caller, id);
  }

  @Post('forms/:id/release')
  @Allow('payroll')
  @ApiOperation({ summary: 'Release a complete form. It goes to the carrier once your answer asks the carrier to act' })
  @ZodResponse({ status: 200, type: Form })
  async release(@Who() caller: Caller, @IdParam() id: number, @Body() body: SeenVersion): Promise<Form> {
    await this.drafts.release(caller, id, body.version);
    return this.forms.view(caller, id);
  }

  @Post('forms/:id/withdrawal')
  @Allow('payroll')
  @ApiOperation({ summary: 'Make a released form that has not been sent a draft again' })
  @ZodResponse({ status: 200, type: Form })
  async withdraw(@Who() caller: Caller, @IdParam() id: number): Promise<Form> {
    await this.drafts.withdraw(caller, id);
    return this.forms.view(caller, id);
  }

  @Delete('forms/:id')
  @Allow('payroll')
  @HttpCode(204)
  @ApiOperation({ summary: 'Delete a draft' })
  discard(@Who() caller: Caller, @IdParam() id: number): Promise<void> {
    return this.drafts.discard(caller, id);
  }
}
