import { Caller, STAFF } from '@cler/access';
import { pageOf } from '@cler/platform';
import { correctiveFileFilter, CorrectiveFileService, correctiveFileView, FILE_FORMATS } from '@cler/responses';
import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { IdParam } from '../http/validation';

class CorrectiveFileFilter extends createZodDto(correctiveFileFilter) {}
class CorrectiveFilePage extends createZodDto(pageOf(correctiveFileView)) {}
class Format extends createZodDto(
  z.object({ format: z.enum(FILE_FORMATS).default('txt').describe('Fixed-width text, or X12 834.') }),
) {}

@ApiTags('Forms')
@Controller('corrective-files')
export class CorrectiveFilesController {
  constructor(private readonly files: CorrectiveFileService) {}

  @Get()
  @Allow('carrier', ...STAFF)
  @ApiOperation({ summary: "A quarter's corrective-action files" })
  @ZodResponse({ status: 200, type: CorrectiveFilePage })
  list(@Who() caller: Caller, @Query() filter: CorrectiveFileFilter): Promise<CorrectiveFilePage> {
    return this.files.list(caller, filter);
  }

  @Get(':id')
  @Allow('carrier', ...STAFF)
  @ApiOperation({ summary: 'Download a corrective-action file' })
  @GivesFile('text/plain', 'application/octet-stream')
  async download(
    @Who() caller: Caller,
    @IdParam() id: number,
    @Query() { format }: Format,
    @Res() response: Response,
  ): Promise<void> {
    await send(response, await this.files.download(caller, id, format));
  }
}
