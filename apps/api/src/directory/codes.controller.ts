import { Caller, ROLES } from '@cler/access';
import { codeDetails, ResponseCodeService, responseCodeView } from '@cler/directory';
import { FAMILY_CODES } from '@cler/eligibility';
import { REJECTION_KINDS, fileCode, RECORD_CODES, SIDES, type RejectionKind } from '@cler/fehb';
import { Body, Controller, Get, Put } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { IdParam } from '../http/validation';

const fixedCodes = z.array(z.object({ code: z.number(), title: z.string() }));

class CodeTables extends createZodDto(
  z.object({ record: fixedCodes, file: fixedCodes, response: z.array(responseCodeView) }),
) {}
class CodeDetails extends createZodDto(codeDetails) {}
class ResponseCode extends createZodDto(responseCodeView) {}

const RECORD = Object.entries({ ...RECORD_CODES, ...FAMILY_CODES }).map(([code, title]) => ({
  code: Number(code),
  title,
}));
const FILE = SIDES.flatMap((side) =>
  Object.entries(REJECTION_KINDS).map(([cause, { title }]) => ({
    code: fileCode(cause as RejectionKind, side),
    title,
  })),
);

@ApiTags('Administration')
@AllowPoiLimited()
@Controller('codes')
export class CodesController {
  constructor(private readonly codes: ResponseCodeService) {}

  @Get()
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Every code and its meaning' })
  @ZodResponse({ status: 200, type: CodeTables })
  async list(): Promise<CodeTables> {
    return { record: RECORD, file: FILE, response: await this.codes.all() };
  }

  @Put(':code')
  @Allow('admin')
  @ApiOperation({ summary: 'Add, change or retire a reason (5xx), action (6xx) or response (7xx)' })
  @ZodResponse({ status: 200, type: ResponseCode })
  save(@Who() caller: Caller, @IdParam('code') code: number, @Body() details: CodeDetails): Promise<ResponseCode> {
    return this.codes.save(caller, code, details);
  }
}
