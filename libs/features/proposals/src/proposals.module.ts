import { ResponsesModule } from '@cler/responses';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { PersonnelActionUploadService } from './personnel-actions/personnel-action-upload.service';
import { PersonnelActionRow, PersonnelActionUpload } from './personnel-actions/personnel-action.entity';
import { PersonnelActionService } from './personnel-actions/personnel-action.service';
import { DiscrepancyDiagnosisService } from './causes/discrepancy-diagnosis.service';
import { QuarterDiagnosisService } from './causes/quarter-diagnosis.service';
import { DiagnosisRequest } from './causes/diagnosis-request.entity';
import { DiagnosisRequestService } from './causes/diagnosis-request.service';
import { EvidenceService } from './causes/evidence.service';
import { ExplanationService } from './causes/explanation.service';
import { LastAnswerService } from './causes/last-answer.service';
import { LastQuarterService } from './causes/last-quarter.service';
import { AcceptanceService } from './proposals/acceptance.service';
import { ProposalService } from './proposals/proposal.service';
import { CauseGroupService } from './proposals/cause-group.service';
import { GroupAcceptanceService } from './proposals/group-acceptance.service';
import { GroupPreview, GroupPreviewItem } from './proposals/preview.entity';
import { PreviewService } from './proposals/preview.service';
import { FormUpgradeService } from './upgrade/form-upgrade.service';

const services = [
  FormUpgradeService,
  AcceptanceService,
  PersonnelActionUploadService,
  DiscrepancyDiagnosisService,
  CauseGroupService,
  QuarterDiagnosisService,
  DiagnosisRequestService,
  GroupAcceptanceService,
  PersonnelActionService,
  PreviewService,
];

@Module({
  imports: [
    ResponsesModule,
    TypeOrmModule.forFeature([
      PersonnelActionRow,
      PersonnelActionUpload,
      DiagnosisRequest,
      GroupPreview,
      GroupPreviewItem,
    ]),
  ],
  providers: [...services, ProposalService, EvidenceService, ExplanationService, LastAnswerService, LastQuarterService],
  exports: services,
})
export class ProposalsModule {}
