export { answerSheetOptions, answerSheetResult } from './answer-sheets/answer-sheet.dto';
export { AnswerSheetService } from './answer-sheets/answer-sheet.service';
export { ANSWER_SHEET_LIMITS } from './answer-sheets/read-answer-sheet';
export { AnswerService } from './answers/answer.service';
export {
  bulkOutcomeView,
  confirmation,
  despitePayment,
  MAX_IDS,
  movedView,
  note,
  resolution,
  seenVersion,
  selection,
  singleResolution,
} from './answers/answer.dto';
export { DisenrollmentService } from './answers/disenrollment.service';
export { EscalationService } from './answers/escalation.service';
export { SuggestionService } from './answers/suggestion.service';
export { FILE_FORMATS, formatsOf, storedNameOf } from './corrective-files/corrective-file.entity';
export { correctiveFileFilter, correctiveFileView } from './corrective-files/corrective-file.dto';
export { CorrectiveFileService } from './corrective-files/corrective-file.service';
export { CorrectivePublisherService } from './corrective-files/corrective-publisher.service';
export { CorrectiveDeliveryService } from './corrective-files/corrective-delivery.service';
export type { MemberActionSource } from './corrective-files/member-action-source';
export { discrepancyDetailView } from './discrepancy-detail.dto';
export { DiscrepancyDetailService } from './discrepancy-detail.service';
export { DocumentService } from './documents/document.service';
export { EndingReviewService } from './endings/ending-review.service';
export { EndingUpgradeService } from './endings/ending-upgrade.service';
export { FormDraftService } from './forms/form-draft.service';
export { FormService, type UnsentForm } from './forms/form.service';
export { formFilter, formKind, formSummary, formView } from './forms/form.dto';
export { bulkOutcome, only, soleOutcome, type Outcome, type Selection } from './moves/move.service';
export { ResponsesModule } from './responses.module';
