export { NO_CODE, PROPOSAL_STANDINGS, proposalIs, seesCause } from './discrepancies/answer-filter';
export type { MoveValues } from './discrepancies/column-effects';
export { counted } from './discrepancies/counted';
export { CoverageEvidenceService } from './discrepancies/coverage-evidence.service';
export { Discrepancies, type OpenedDiscrepancy } from './discrepancies/discrepancies';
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
export { EnrolleeLinkService } from './discrepancies/enrollee-link.service';
export { TransitionService, type Actor, type BeforeMove, type MoveListener } from './discrepancies/transition.service';
export { DISCREPANCIES_LOCK, type Discrepancy } from './discrepancies/discrepancy.entity';
export { discrepanciesFitting, sealedDetailOf } from './discrepancies/discrepancy.queries';
export { discrepancySummary, worklistQuery } from './discrepancies/discrepancy.views';
export { Overview, overviewView, standingView, type Standing } from './discrepancies/overview';
export {
  MOVES,
  OFFICE_OWES,
  STATES,
  TRANSITIONS,
  UNSETTLED,
  type Move,
  type State,
  type Transition,
} from './discrepancies/transitions';
export { enrolleeSearch, historyView, searchResultView } from './enrollees/enrollee.views';
export { Enrollees } from './enrollees/enrollees';
export { partnerOf, recordOf, type FindingDetail } from './findings/finding-detail';
export { FindingsCsv } from './findings/findings-csv';
export { differencesOf, fieldsFor, hidden, recordView, seesRecord, viewOfSide } from './findings/record-view';
export { PseudoSsnsService } from './pseudo-ssns/pseudo-ssns.service';
export { ReconciliationModule } from './reconciliation.module';
export { errorCountsIn } from './runs/error-counts';
export { RunFlow } from './runs/run-flow';
export { RunWork } from './runs/run-work';
export { Runs, runView } from './runs/runs';
export { Watch } from './watch';
