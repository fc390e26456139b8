import { Caller, ROLES } from '@cler/access';
import { attachmentView, MAX_ATTACHMENT_BYTES, MEDIA_TYPES } from '@cler/attachments';
import { SIDES } from '@cler/fehb';
import { DocumentService, movedView, seenVersion } from '@cler/responses';
import { Body, Controller, Delete, Get, HttpCode, Post, Query, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { FileName, TakesFile, uploadOf } from '../http/upload';
import { IdParam } from '../http/validation';

class Document extends createZodDto(z.object(attachmentView.shape)) {}
class DocumentList extends createZodDto(z.object({ items: z.array(attachmentView) })) {}
class SeenVersion extends createZodDto(seenVersion) {}
class AfterDelivery extends createZodDto(z.object(movedView.shape)) {}

const IF_TOO_LARGE = 'Scan it at a lower resolution, or split it.';

@ApiTags('Documents')
@AllowPoiLimited()
@Controller('discrepancies/:id')
export class DocumentsController {
  constructor(private readonly documents: DocumentService) {}

  @Get('documents')
  @Allow(...ROLES)
  @ApiOperation({ summary: "A discrepancy's documents, oldest first" })
  @ZodResponse({ status: 200, type: DocumentList })
  async list(@Who() caller: Caller, @IdParam() id: number): Promise<DocumentList> {
    return { items: await this.documents.list(caller, id) };
  }

  @Post('documents')
  @Allow(...SIDES)
  @TakesFile()
  @ApiOperation({ summary: 'As its office or carrier, attach a PDF, JPEG, PNG or TIFF file of at most 20 MiB' })
  @ZodResponse({ status: 201, type: Document })
  attach(
    @Who() caller: Caller,
    @IdParam() id: number,
    @Query() { name }: FileName,
    @Req() request: Request,
  ): Promise<Document> {
    return this.documents.attach(caller, id, () => uploadOf(request, name, MAX_ATTACHMENT_BYTES, IF_TOO_LARGE));
  }

  @Get('documents/:document')
  @Allow(...ROLES)
  @GivesFile(...MEDIA_TYPES)
  @ApiOperation({ summary: 'Download a document' })
  async download(
    @Who() caller: Caller,
    @IdParam() id: number,
    @IdParam('document') document: number,
    @Res() response: Response,
  ): Promise<void> {
    await send(response, await this.documents.download(caller, id, document));
  }

  @Post('documents/:document/release')
  @Allow('payroll')
  @ApiOperation({
    summary: 'As its office, say that a withheld document shows no real SSN, so that carriers may have it',
  })
  @ZodResponse({ status: 200, type: Document })
  release(@Who() caller: Caller, @IdParam() id: number, @IdParam('document') document: number): Promise<Document> {
    return this.documents.release(caller, id, document);
  }

  @Delete('documents/:document')
  @Allow(...SIDES, 'admin')
  @HttpCode(204)
  @ApiOperation({ summary: 'Withdraw a document that your office or carrier attached. Its file is destroyed' })
  withdraw(@Who() caller: Caller, @IdParam() id: number, @IdParam('document') document: number): Promise<void> {
    return this.documents.withdraw(caller, id, document);
  }

  @Post('documents-delivery')
  @Allow('payroll')
  @ApiOperation({
    summary: 'As its office, say that the requested documents are attached',
    description: 'After response 704, your answer goes back to the carrier. The clocks of a disenrollment stop.',
  })
  @ZodResponse({ status: 200, type: AfterDelivery })
  deliver(@Who() caller: Caller, @IdParam() id: number, @Body() { version }: SeenVersion): Promise<AfterDelivery> {
    return this.documents.send(caller, id, version);
  }
}
