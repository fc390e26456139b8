import { ProposalsModule } from '@cler/proposals';
import { ResponsesModule } from '@cler/responses';
import { Module } from '@nestjs/common';
import { AnswerSheetsController } from './answer-sheets.controller';
import { AnswersController } from './answers.controller';
import { BulkAnswersController } from './bulk-answers.controller';
import { CorrectiveFilesController } from './corrective-files.controller';
import { DiscrepanciesController } from './discrepancies.controller';
import { DocumentsController } from './documents.controller';
import { FormsController } from './forms.controller';

@Module({
  imports: [ProposalsModule, ResponsesModule],
  controllers: [
    DiscrepanciesController,
    AnswersController,
    BulkAnswersController,
    AnswerSheetsController,
    DocumentsController,
    FormsController,
    CorrectiveFilesController,
  ],
})
export class ResponsesRoutesModule {}
