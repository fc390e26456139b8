import { DiagnosisModule } from '@cler/diagnosis';
import { Module } from '@nestjs/common';
import { CauseGroupsController } from './cause-groups.controller';
import { DiagnosesController } from './diagnoses.controller';
import { PersonnelActionsController } from './personnel-actions.controller';

@Module({
  imports: [DiagnosisModule],
  controllers: [PersonnelActionsController, DiagnosesController, CauseGroupsController],
})
export class DiagnosisRoutesModule {}
