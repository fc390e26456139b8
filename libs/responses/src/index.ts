export {
  bulkOutcomeView,
  confirmation,
  MAX_IDS,
  movedView,
  note,
  resolution,
  seenVersion,
  selection,
} from './answers/answer.views';
export { Answers } from './answers/answers';
export { Disenrollments } from './answers/disenrollments';
export { Escalations } from './answers/escalations';
export { bulkOutcome, only, soleOutcome, type Outcome, type Selection } from './answers/moves';
export { Suggestions } from './answers/suggestions';
export { caseFileView } from './case-file.views';
export { CaseFiles } from './case-files';
export { FILE_FORMATS, storedNameOf } from './corrective-files/corrective-file.entity';
export { correctiveFileFilter, CorrectiveFiles, correctiveFileView } from './corrective-files/corrective-files';
export { CorrectivePublisher } from './corrective-files/corrective-publisher';
export { HubDelivery } from './corrective-files/hub-delivery';
export { FormDrafts } from './forms/form-drafts';
export { formFilter, formKind, formSummary, formView } from './forms/form.views';
export { Forms } from './forms/forms';
export { ResponsesModule } from './responses.module';
