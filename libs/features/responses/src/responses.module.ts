import { AttachmentsModule } from '@cler/attachments';
import { ReconciliationModule } from '@cler/reconciliation';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AnswerSheetService } from './answer-sheets/answer-sheet.service';
import { AnswerStoreService } from './answers/answer-store.service';
import { AnswerRow, CorrectiveActionRow } from './answers/answer.entity';
import { AnswerService } from './answers/answer.service';
import { CarrierRequestService } from './answers/carrier-request.service';
import { DisenrollmentService } from './answers/disenrollment.service';
import { EscalationService } from './answers/escalation.service';
import { ReferralService } from './answers/referral.service';
import { RepeatAnswerService } from './answers/repeat-answer.service';
import { SuggestionService } from './answers/suggestion.service';
import { CorrectiveFile } from './corrective-files/corrective-file.entity';
import { CorrectiveFileService } from './corrective-files/corrective-file.service';
import { CorrectivePublisherService } from './corrective-files/corrective-publisher.service';
import { CorrectiveDeliveryService } from './corrective-files/corrective-delivery.service';
import { DiscrepancyDetailService } from './discrepancy-detail.service';
import { DocumentNoticeService } from './documents/document-notice.service';
import { DocumentService } from './documents/document.service';
import { EndingCheckService } from './endings/ending-check.service';
import { EndingReviewService } from './endings/ending-review.service';
import { EndingUpgradeService } from './endings/ending-upgrade.service';
import { NoticeService } from './endings/notice.service';
import { FormDraftService } from './forms/form-draft.service';
import { FormStoreService } from './forms/form-store.service';
import { FormRow } from './forms/form.entity';
import { FormService } from './forms/form.service';
import { MoveEffectsService } from './moves/move-effects.service';
import { MoveService } from './moves/move.service';

const services = [
  AnswerService,
  AnswerSheetService,
  CorrectiveFileService,
  CorrectivePublisherService,
  DiscrepancyDetailService,
  DisenrollmentService,
  DocumentService,
  EndingReviewService,
  EndingUpgradeService,
  EscalationService,
  FormDraftService,
  FormService,
  CorrectiveDeliveryService,
  SuggestionService,
];

@Module({
  imports: [
    AttachmentsModule,
    ReconciliationModule,
    TypeOrmModule.forFeature([AnswerRow, CorrectiveActionRow, CorrectiveFile, FormRow]),
  ],
  providers: [
    ...services,
    AnswerStoreService,
    CarrierRequestService,
    DocumentNoticeService,
    EndingCheckService,
    FormStoreService,
    MoveEffectsService,
    MoveService,
    NoticeService,
    ReferralService,
    RepeatAnswerService,
  ],
  exports: [ReconciliationModule, ...services],
})
export class ResponsesModule {}
