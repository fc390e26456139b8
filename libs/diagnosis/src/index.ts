export { ActionIntake } from './actions/action-intake';
export { keepMark, uploadSummary, uploadView } from './actions/action.views';
export { PersonnelActions } from './actions/personnel-actions';
export { CaseDiagnoses, payoffOf } from './causes/case-diagnoses';
export {
  CAUSE_LIST,
  causeView,
  diagnosisView,
  freshnessView,
  payoffQuery,
  payoffView,
  recordDiagnosisView,
} from './causes/cause.views';
export { Diagnoses } from './causes/diagnoses';
export { DiagnosisRequests } from './causes/diagnosis-requests';
export { DiagnosisModule } from './diagnosis.module';
export { Acceptances } from './proposals/acceptances';
export { CauseGroups } from './proposals/cause-groups';
export { GroupAcceptances } from './proposals/group-acceptances';
export { Previews } from './proposals/previews';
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
} from './proposals/proposal.views';
export { FormUpgradeService } from './upgrade/form-upgrade.service';
