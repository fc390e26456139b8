import { Caller, ROLES } from '@cler/access';
import { SIDES } from '@cler/fehb';
import { Settings } from '@cler/platform';
import { blankRoster } from '@cler/reference';
import {
  blankRosterRequest,
  previewRequest,
  previewView,
  readingRequest,
  SampleService,
  sampleView,
  storedSample,
} from '@cler/transmissions';
import { Body, Controller, Get, Post, Query, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { Allow, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { FileName, TakesFile, uploadOf } from '../http/upload';
import { OrgParam } from '../http/validation';

class StoredSample extends createZodDto(storedSample) {}
class ReadingRequest extends createZodDto(readingRequest) {}
class Sample extends createZodDto(sampleView) {}
class PreviewRequest extends createZodDto(previewRequest) {}
class FormatPreview extends createZodDto(previewView) {}
class BlankRosterRequest extends createZodDto(blankRosterRequest) {}

@ApiTags('File formats')
@Controller()
export class SamplesController {
  constructor(
    private readonly samples: SampleService,
    private readonly settings: Settings,
  ) {}

  @Post('submitters/:id/format/samples')
  @Allow(...SIDES, 'admin')
  @TakesFile()
  @ApiOperation({ summary: 'Store a sample of your files, to set up your format by' })
  @ZodResponse({ status: 201, type: StoredSample })
  async store(
    @Who() caller: Caller,
    @OrgParam() id: string,
    @Query() { name }: FileName,
    @Req() request: Request,
  ): Promise<StoredSample> {
    const upload = await uploadOf(request, name, this.settings.values.CLER_MAX_UPLOAD_MIB * 2 ** 20);
    return this.samples.store(caller, id, upload);
  }

  @Post('submitters/:id/format/readings')
  @Allow(...SIDES, 'admin')
  @ApiOperation({ summary: "A sample's first lines, segments or columns" })
  @ZodResponse({ status: 200, type: Sample })
  read(@Who() caller: Caller, @OrgParam() id: string, @Body() wanted: ReadingRequest): Promise<Sample> {
    return this.samples.read(caller, id, wanted);
  }

  @Post('submitters/:id/format/previews')
  @Allow(...SIDES, 'admin')
  @ApiOperation({ summary: "A sample's first records as a format would read them, without saving it" })
  @ZodResponse({ status: 200, type: FormatPreview })
  preview(@Who() caller: Caller, @OrgParam() id: string, @Body() wanted: PreviewRequest): Promise<FormatPreview> {
    return this.samples.preview(caller, id, wanted);
  }

  @Get('blank-roster')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'A roster with headings and no rows' })
  @GivesFile('application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'text/csv')
  async blank(
    @Who() caller: Caller,
    @Query() { side = caller.side ?? 'payroll', format }: BlankRosterRequest,
    @Res() response: Response,
  ): Promise<void> {
    await send(response, { name: `${side}-roster.${format}`, content: blankRoster(side, format) });
  }
}
