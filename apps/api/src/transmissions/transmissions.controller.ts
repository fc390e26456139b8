import { Caller, ROLES } from '@cler/access';
import { SIDES } from '@cler/fehb';
import { pageOf, Settings } from '@cler/platform';
import {
  acknowledgmentView,
  checkView,
  FileCheckService,
  IntakeService,
  givenHeading,
  transmissionFilter,
  TransmissionService,
  transmissionSummary,
  transmissionView,
} from '@cler/transmissions';
import { Controller, Get, HttpStatus, Post, Query, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, AllowReadOnly, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { fileName, TakesFile, uploadOf, type Upload } from '../http/upload';
import { IdParam, Reveal } from '../http/validation';

class UploadQuery extends createZodDto(fileName.extend(givenHeading.shape)) {}
class Acknowledgment extends createZodDto(acknowledgmentView) {}
class Check extends createZodDto(checkView) {}
class TransmissionFilter extends createZodDto(transmissionFilter) {}
class TransmissionPage extends createZodDto(pageOf(transmissionSummary)) {}
class Transmission extends createZodDto(transmissionView) {}

@ApiTags('Transmissions')
@Controller('transmissions')
export class TransmissionsController {
  constructor(
    private readonly intake: IntakeService,
    private readonly fileCheck: FileCheckService,
    private readonly transmissions: TransmissionService,
    private readonly settings: Settings,
  ) {}

  @Post()
  @Allow(...SIDES, 'admin')
  @TakesFile()
  @ApiOperation({ summary: 'Send an enrollment file, an X12 834, a roster, or a file in your own layout' })
  @ZodResponse({ status: 202, description: 'The file is safely stored, and will be validated.', type: Acknowledgment })
  @ApiResponse({ status: 200, description: 'The same file is in force already.', type: Acknowledgment.Output })
  async send(
    @Who() caller: Caller,
    @Query() query: UploadQuery,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Acknowledgment> {
    const acknowledgment = await this.intake.receive(caller, {
      ...query,
      ...(await this.upload(request, query)),
      channel: 'upload',
    });
    if (acknowledgment.status === 'accepted') response.status(HttpStatus.OK);
    return acknowledgment;
  }

  @Post('checks')
  @Allow(...SIDES, 'admin')
  @AllowReadOnly()
  @TakesFile()
  @ApiOperation({ summary: 'Learn what sending a file would answer, without sending it' })
  @ZodResponse({ status: 200, type: Check })
  async check(@Who() caller: Caller, @Query() query: UploadQuery, @Req() request: Request): Promise<Check> {
    return this.fileCheck.check(caller, { ...query, ...(await this.upload(request, query)), channel: 'upload' });
  }

  @Get()
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Transmissions, newest first' })
  @ZodResponse({ status: 200, type: TransmissionPage })
  list(@Who() caller: Caller, @Query() filter: TransmissionFilter): Promise<TransmissionPage> {
    return this.transmissions.list(caller, filter);
  }

  @Get(':id')
  @Allow(...ROLES)
  @ApiOperation({ summary: "A transmission's status, and why it was rejected" })
  @ZodResponse({ status: 200, type: Transmission })
  view(@Who() caller: Caller, @IdParam() id: number): Promise<Transmission> {
    return this.transmissions.view(caller, id);
  }

  @Get(':id/errors.csv')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Every record that was left out or has an error or warning, with line and reason' })
  @GivesFile('text/csv')
  async errors(
    @Who() caller: Caller,
    @IdParam() id: number,
    @Query() { reveal }: Reveal,
    @Res() response: Response,
  ): Promise<void> {
    await send(response, await this.transmissions.errors(caller, id, reveal));
  }

  @Get(':id/999')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'The X12 999 that answers each interchange of an 834' })
  @GivesFile('application/octet-stream')
  async acknowledgment(@Who() caller: Caller, @IdParam() id: number, @Res() response: Response): Promise<void> {
    await send(response, await this.transmissions.acknowledgment(caller, id));
  }

  private upload(request: Request, { name }: UploadQuery): Promise<Upload> {
    return uploadOf(request, name, this.settings.values.CLER_MAX_UPLOAD_MIB * 2 ** 20);
  }
}
