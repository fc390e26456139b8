import { Caller, ROLES } from '@cler/access';
import { attachmentView, MAX_ATTACHMENT_BYTES, MEDIA_TYPES } from '@cler/attachments';
import { SIDES } from '@cler/fehb';
import type { DocumentService } from '@cler/responses';
import { Delete, Get, HttpCode, Post, Query, Req, Res } from '@nestjs/common';
import { ApiOperation } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { GivesFile, send } from '../http/download';
import { FileName, TakesFile, uploadOf } from '../http/upload';
import { IdParam } from '../http/validation';

class Document extends createZodDto(z.object(attachmentView.shape)) {}
class DocumentList extends createZodDto(z.object({ items: z.array(attachmentView) })) {}

const IF_TOO_LARGE = 'Scan it at a lower resolution, or split it.';

/** The routes of whatever has documents. The controller that extends it has the path, with an `:id`. */
@AllowPoiLimited()
export abstract class DocumentRoutes {
  protected abstract readonly documents: Pick<DocumentService, 'list' | 'attach' | 'download' | 'release' | 'withdraw'>;

  @Get('documents')
  @Allow(...ROLES)
  @ApiOperation({ summary: 'Its documents, oldest first' })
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
}
