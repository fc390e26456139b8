import { Caller, ROLES } from '@cler/access';
import { EnrolleeService, enrolleeSearch, historyView, searchResultView } from '@cler/reconciliation';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, AllowReadOnly, Who } from '../http/allow';
import { IdParam, Reveal } from '../http/validation';

class EnrolleeSearch extends createZodDto(enrolleeSearch) {}
class SearchResult extends createZodDto(z.compile(searchResultView)) {}
class EnrolleeHistory extends createZodDto(historyView) {}

@ApiTags('Enrollees')
@AllowPoiLimited()
@Controller('enrollees')
export class EnrolleesController {
  constructor(private readonly enrollees: EnrolleeService) {}

  @Post('search')
  @Allow(...ROLES)
  @AllowReadOnly()
  @ApiOperation({ summary: 'Find records by SSN, payroll id or name. It is a POST, so that no SSN is in a URL' })
  @ZodResponse({ status: 200, type: SearchResult })
  search(@Who() caller: Caller, @Body() search: EnrolleeSearch): Promise<SearchResult> {
    return this.enrollees.search(caller, search);
  }

  @Get(':transmission/:line')
  @Allow(...ROLES)
  @ApiOperation({ summary: "The history of one record's enrollee, across offices, carriers and quarters" })
  @ZodResponse({ status: 200, type: EnrolleeHistory })
  history(
    @Who() caller: Caller,
    @IdParam('transmission') transmission: number,
    @IdParam('line') line: number,
    @Query() { reveal }: Reveal,
  ): Promise<EnrolleeHistory> {
    return this.enrollees.history(caller, transmission, line, reveal);
  }
}
