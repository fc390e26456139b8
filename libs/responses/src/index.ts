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
} from './answers/answer.views';
export { DisenrollmentService } from './answers/disenrollment.service';
export { EscalationService } from './answers/escalation.service';
export { SuggestionService } from './answers/suggestion.service';
export { FILE_FORMATS, formatsOf, storedNameOf } from './corrective-files/corrective-file.entity';
export { correctiveFileFilter, CorrectiveFiles, correctiveFileView } from './corrective-files/corrective-files';
export { CorrectivePublisherService } from './corrective-files/corrective-publisher.service';
export { HubDelivery } from './corrective-files/hub-delivery';
export { discrepancyDetailView } from './discrepancy-detail.dto';
export { DiscrepancyDetailService } from './discrepancy-detail.service';
export { EndingReviewService } from './endings/ending-review.service';
export { EndingUpgradeService } from './endings/ending-upgrade.service';
export { FormDraftService } from './forms/form-draft.service';
export { FormService } from './forms/form.service';
export { formFilter, formKind, formSummary, formView } from './forms/form.views';
export { bulkOutcome, only, soleOutcome, type Outcome, type Selection } from './moves/move.service';
export { ResponsesModule } from './responses.module';
