import { Caller } from '@cler/access';
import { DocumentService, movedView, seenVersion } from '@cler/responses';
import { Body, Controller, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { DocumentRoutes } from '../attachments/document-routes';
import { Allow, AllowPoiLimited, Who } from '../http/allow';
import { IdParam } from '../http/validation';

class SeenVersion extends createZodDto(seenVersion) {}
class AfterDelivery extends createZodDto(z.object(movedView.shape)) {}

@ApiTags('Documents')
@AllowPoiLimited()
@Controller('discrepancies/:id')
export class DocumentsController extends DocumentRoutes {
  constructor(protected readonly documents: DocumentService) {
    super();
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
