import { TransmissionsModule } from '@cler/transmissions';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CoverageEvidenceService } from './discrepancies/coverage-evidence.service';
import { DiscrepancyService } from './discrepancies/discrepancy.service';
import { DiscrepancyCauseService } from './discrepancies/discrepancy-cause.service';
import { DiscrepancySearchService } from './discrepancies/discrepancy-search.service';
import { DiscrepancyStateService } from './discrepancies/discrepancy-state.service';
import { DiscrepancyMove } from './discrepancies/discrepancy-move.entity';
import { Discrepancy } from './discrepancies/discrepancy.entity';
import { EnrolleeLink } from './discrepancies/enrollee-link.entity';
import { EnrolleeLinkService } from './discrepancies/enrollee-link.service';
import { NameUpgradeService } from './discrepancies/name-upgrade.service';
import { OverviewService } from './discrepancies/overview.service';
import { PublicationService } from './discrepancies/publication.service';
import { Tally } from './discrepancies/tally.entity';
import { TransitionService } from './discrepancies/transition.service';
import { EnrolleeRecordsService } from './enrollees/enrollee-records.service';
import { EnrolleeService } from './enrollees/enrollee.service';
import { WorklistService } from './discrepancies/worklist.service';
import { SearchResultService } from './enrollees/search-result.service';
import { FindingNameBlock } from './findings/finding-name-block.entity';
import { FindingNameService } from './findings/finding-name.service';
import { FindingRow } from './findings/finding.entity';
import { FindingsCsvService } from './findings/findings-csv.service';
import { PseudoSsn } from './pseudo-ssns/pseudo-ssn.entity';
import { PseudoSsnUpgradeService } from './pseudo-ssns/pseudo-ssn-upgrade.service';
import { PseudoSsnService } from './pseudo-ssns/pseudo-ssn.service';
import { MatchingService } from './runs/matching.service';
import { RunFlowService } from './runs/run-flow.service';
import { RunProcessingService } from './runs/run-processing.service';
import { Run, RunFile } from './runs/run.entity';
import { RunService } from './runs/run.service';
import { StuckWorkService } from './stuck-work.service';

const services = [
  CoverageEvidenceService,
  DiscrepancyCauseService,
  WorklistService,
  DiscrepancyStateService,
  EnrolleeLinkService,
  TransitionService,
  DiscrepancyService,
  EnrolleeService,
  FindingsCsvService,
  OverviewService,
  PseudoSsnService,
  RunFlowService,
  RunService,
  MatchingService,
  RunProcessingService,
  StuckWorkService,
];

@Module({
  imports: [
    TransmissionsModule,
    TypeOrmModule.forFeature([
      Discrepancy,
      DiscrepancyMove,
      EnrolleeLink,
      FindingNameBlock,
      FindingRow,
      PseudoSsn,
      Run,
      RunFile,
      Tally,
    ]),
  ],
  providers: [
    ...services,
    DiscrepancySearchService,
    EnrolleeRecordsService,
    SearchResultService,
    PublicationService,
    FindingNameService,
    NameUpgradeService,
    PseudoSsnUpgradeService,
  ],
  exports: [TransmissionsModule, ...services],
})
export class ReconciliationModule {}
