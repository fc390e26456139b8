import { TransmissionsModule } from '@cler/transmissions';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CoverageEvidenceService } from './discrepancies/coverage-evidence.service';
import { Discrepancies } from './discrepancies/discrepancies';
import { DiscrepancyMove } from './discrepancies/discrepancy-move.entity';
import { Discrepancy } from './discrepancies/discrepancy.entity';
import { EnrolleeLink } from './discrepancies/enrollee-link.entity';
import { Overview } from './discrepancies/overview';
import { Publication } from './discrepancies/publication';
import { Tally } from './discrepancies/tally.entity';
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
  providers: [...services, Hits, Publication],
  exports: [TransmissionsModule, ...services],
})
export class ReconciliationModule {}
