import { ResponsesModule } from '@cler/responses';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ActionIntake } from './actions/action-intake';
import { ActionRow, ActionUpload } from './actions/action.entity';
import { PersonnelActions } from './actions/personnel-actions';
import { CaseDiagnoses } from './causes/case-diagnoses';
import { Diagnoses } from './causes/diagnoses';
import { DiagnosisRequest } from './causes/diagnosis-request.entity';
import { DiagnosisRequests } from './causes/diagnosis-requests';
import { Dossiers } from './causes/dossiers';
import { Newcomers } from './causes/newcomers';
import { Acceptances } from './proposals/acceptances';
import { Appraiser } from './proposals/appraiser';
import { CauseGroups } from './proposals/cause-groups';
import { GroupAcceptances } from './proposals/group-acceptances';
import { GroupPreview, GroupPreviewItem } from './proposals/preview.entity';
import { Previews } from './proposals/previews';
import { FormUpgradeService } from './upgrade/form-upgrade.service';

const services = [
  FormUpgradeService,
  Acceptances,
  ActionIntake,
  CaseDiagnoses,
  CauseGroups,
  Diagnoses,
  DiagnosisRequests,
  GroupAcceptances,
  PersonnelActions,
  Previews,
];

@Module({
  imports: [
    ResponsesModule,
    TypeOrmModule.forFeature([ActionRow, ActionUpload, DiagnosisRequest, GroupPreview, GroupPreviewItem]),
  ],
  providers: [...services, Appraiser, Dossiers, Newcomers],
  exports: services,
})
export class DiagnosisModule {}
