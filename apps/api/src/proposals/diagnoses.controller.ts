import { Caller, STAFF } from '@cler/access';
import {
  acceptance,
  AcceptanceService,
  acceptedView,
  DiscrepancyDiagnosisService,
  diagnosisView,
  payoffOf,
  payoffQuery,
  payoffView,
  recordDiagnosisView,
} from '@cler/proposals';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { IdParam } from '../http/validation';

class Diagnosis extends createZodDto(diagnosisView) {}
class RecordDiagnosis extends createZodDto(recordDiagnosisView) {}
class Acceptance extends createZodDto(acceptance) {}
class Accepted extends createZodDto(acceptedView) {}
class PayoffQuery extends createZodDto(payoffQuery) {}
class Payoff extends createZodDto(payoffView) {}

@ApiTags('Causes')
@AllowPoiLimited()
@Controller()
export class DiagnosesController {
  constructor(
    private readonly diagnoses: DiscrepancyDiagnosisService,
    private readonly acceptances: AcceptanceService,
  ) {}

  @Get('discrepancies/:id/diagnosis')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: "A discrepancy's cause, proposal, prefilled form, net history and nonpay reminder" })
  @ZodResponse({ status: 200, type: Diagnosis })
  ofDiscrepancy(@Who() caller: Caller, @IdParam() id: number): Promise<Diagnosis> {
    return this.diagnoses.ofDiscrepancy(caller, id);
  }

  @Get('discrepancies/:id/payoff')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'Estimate when the premiums missed in nonpay status would be paid off' })
  @ZodResponse({ status: 200, type: Payoff })
  async payoff(@Who() caller: Caller, @IdParam() id: number, @Query() query: PayoffQuery): Promise<Payoff> {
    return payoffOf(await this.diagnoses.ofDiscrepancy(caller, id), query);
  }

  @Post('discrepancies/:id/acceptance')
  @Allow('payroll')
  @ApiOperation({
    summary: 'Accept its proposal. A form that is not complete is left as a draft, with no answer given',
  })
  @ZodResponse({ status: 200, type: Accepted })
  accept(@Who() caller: Caller, @IdParam() id: number, @Body() body: Acceptance): Promise<Accepted> {
    return this.acceptances.accept(caller, id, body);
  }

  @Get('transmissions/:id/lines/:line/diagnosis')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: "The cause of a payroll record's finding, such as a warning" })
  @ZodResponse({ status: 200, type: RecordDiagnosis })
  ofRecord(@Who() caller: Caller, @IdParam() id: number, @IdParam('line') line: number): Promise<RecordDiagnosis> {
    return this.diagnoses.ofRecord(caller, id, line);
  }

  @Get('transmissions/:id/lines/:line/payoff')
  @Allow('payroll', ...STAFF)
  @ApiOperation({ summary: 'The same estimate for a record that has only a warning' })
  @ZodResponse({ status: 200, type: Payoff })
  async payoffOfRecord(
    @Who() caller: Caller,
    @IdParam() id: number,
    @IdParam('line') line: number,
    @Query() query: PayoffQuery,
  ): Promise<Payoff> {
    return payoffOf(await this.diagnoses.ofRecord(caller, id, line), query);
  }
}
