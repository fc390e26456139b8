export { PersonnelActionUploadService } from './personnel-actions/personnel-action-upload.service';
export { keepMark, uploadSummary, uploadView } from './personnel-actions/personnel-action.dto';
export { PersonnelActionService } from './personnel-actions/personnel-action.service';
export { DiscrepancyDiagnosisService, payoffOf } from './causes/discrepancy-diagnosis.service';
export {
  CAUSE_LIST,
  causeView,
  diagnosisView,
  freshnessView,
  payoffQuery,
  payoffView,
  recordDiagnosisView,
} from './causes/cause.dto';
export { QuarterDiagnosisService } from './causes/quarter-diagnosis.service';
export { DiagnosisRequestService } from './causes/diagnosis-request.service';
export { ProposalsModule } from './proposals.module';
export { AcceptanceService } from './proposals/acceptance.service';
export { CauseGroupService } from './proposals/cause-group.service';
export { GroupAcceptanceService } from './proposals/group-acceptance.service';
export { PreviewService } from './proposals/preview.service';
export {
  acceptance,
  acceptedView,
  groupAcceptance,
  groupFilter,
  groupOutcomeView,
  groupsView,
  previewItemsQuery,
  previewItemView,
  previewRequest,
  previewView,
} from './proposals/proposal.dto';
export { FormUpgradeService } from './upgrade/form-upgrade.service';
