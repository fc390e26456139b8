import { ReviewDocumentService } from '@cler/family-reviews';
import { Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DocumentRoutes } from '../attachments/document-routes';

@ApiTags('Family members')
@Controller('family-reviews/:id')
export class ReviewDocumentsController extends DocumentRoutes {
  constructor(protected readonly documents: ReviewDocumentService) {
    super();
  }
}
