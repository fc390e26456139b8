import { TransmissionsModule } from '@cler/transmissions';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CoverageEvidenceService } from './discrepancies/coverage-evidence.service';
import { Discrepancies } from './discrepancies/discrepancies';
import { DiscrepancyCauseService } from './discrepancies/discrepancy-cause.service';
import { DiscrepancyStateService } from './discrepancies/discrepancy-state.service';
import { DiscrepancyMove } from './discrepancies/discrepancy-move.entity';
import { Discrepancy } from './discrepancies/discrepancy.entity';
import { EnrolleeLink } from './discrepancies/enrollee-link.entity';
import { EnrolleeLinkService } from './discrepancies/enrollee-link.service';
import { Overview } from './discrepancies/overview';
import { PublicationService } from './discrepancies/publication.service';
import { Tally } from './discrepancies/tally.entity';
import { TransitionService } from './discrepancies/transition.service';
import { Enrollees } from './enrollees/enrollees';
import { Hits } from './enrollees/hits';
import { Finding } from './findings/finding.entity';
import { FindingsCsv } from './findings/findings-csv';
import { PseudoSsn } from './pseudo-ssns/pseudo-ssn.entity';
import { PseudoSsnsService } from './pseudo-ssns/pseudo-ssns.service';
import { RunFlow } from './runs/run-flow';
import { RunWork } from './runs/run-work';
import { Run, RunFile } from './runs/run.entity';
import { Runs } from './runs/runs';
import { Watch } from './watch';

const services = [
  CoverageEvidenceService,
  DiscrepancyCauseService,
  DiscrepancyStateService,
  EnrolleeLinkService,
  TransitionService,
  Discrepancies,
  Enrollees,
  FindingsCsv,
  Overview,
  PseudoSsnsService,
  RunFlow,
  Runs,
  RunWork,
  Watch,
];

@Module({
  imports: [
    TransmissionsModule,
    TypeOrmModule.forFeature([Discrepancy, DiscrepancyMove, EnrolleeLink, Finding, PseudoSsn, Run, RunFile, Tally]),
  ],
  providers: [...services, Hits, PublicationService],
  exports: [TransmissionsModule, ...services],
})
export class ReconciliationModule {}
