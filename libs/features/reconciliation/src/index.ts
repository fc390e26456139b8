export { NO_CODE, PROPOSAL_STATUSES, PERSONNEL_OFFICE, proposalIs, seesCause } from './discrepancies/answer-filter';
export { checkValueOf } from './discrepancies/check-value';
export type { MoveValues } from './discrepancies/column-effects';
export { counted } from './discrepancies/tally.queries';
export { CoverageEvidenceService } from './discrepancies/coverage-evidence.service';
export { DiscrepancyService, type OpenedDiscrepancy } from './discrepancies/discrepancy.service';
export { fullNameOf, identifierOf, summaryOf } from './discrepancies/discrepancy-summary';
export {
  discrepancyFilter,
  fitting,
  inSightOf,
  NO_OFFICE,
  type DiscrepancyFilter,
} from './discrepancies/discrepancy-filter';
export { DiscrepancyCauseService } from './discrepancies/discrepancy-cause.service';
export {
  DISCREPANCY_STATES,
  DiscrepancyStateService,
  type DiscrepancyState,
  type PastMove,
} from './discrepancies/discrepancy-state.service';
export { DiscrepancySearchService } from './discrepancies/discrepancy-search.service';
export { WorklistService } from './discrepancies/worklist.service';
export { EnrolleeLinkService } from './discrepancies/enrollee-link.service';
export { TransitionService, type BeforeMove, type MoveListener } from './discrepancies/transition.service';
export { DISCREPANCIES_LOCK, type Discrepancy } from './discrepancies/discrepancy.entity';
export { ALL_DISCREPANCIES, discrepanciesFitting, sealedDetailOf } from './discrepancies/discrepancy.queries';
export { discrepancySummary, worklistQuery, worklistSearch, worklistView } from './discrepancies/discrepancy.dto';
export { overviewView, submitterProgressView, type SubmitterProgress } from './discrepancies/overview.dto';
export { OverviewService } from './discrepancies/overview.service';
export {
  MOVES,
  OFFICE_OWES,
  STATES,
  TRANSITIONS,
  UNSETTLED,
  type Move,
  type Party,
  type State,
  type Transition,
} from './discrepancies/transitions';
export { enrolleeSearch, historyView, searchResultView } from './enrollees/enrollee.dto';
export { EnrolleeService } from './enrollees/enrollee.service';
export { partnerOf, recordOf, type FindingDetail } from './findings/finding-detail';
export { CURRENT_FINDINGS } from './findings/finding.queries';
export { FindingsCsvService } from './findings/findings-csv.service';
export {
  differencesOf,
  fieldsFor,
  hidden,
  recordView,
  seesRecord,
  seesSuggestion,
  viewOfSide,
} from './findings/record.dto';
export { MoveColumns } from './moves/move-columns';
export { moveStatement, type Actor } from './moves/move-statement';
export { refusalOfMove, type CaseWords, type TransitionOf } from './moves/transition-row';
export { PseudoSsnService } from './pseudo-ssns/pseudo-ssn.service';
export { ReconciliationModule } from './reconciliation.module';
export { errorCountsIn } from './runs/error-count.queries';
export { RunFlowService } from './runs/run-flow.service';
export { RunProcessingService } from './runs/run-processing.service';
export { ALL_RUNS, filesOfPublishedRun, filesOfRun } from './runs/run.queries';
export { runView } from './runs/run.dto';
export { RunService } from './runs/run.service';
export { StuckWorkService } from './stuck-work.service';
