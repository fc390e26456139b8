import { ProposalsModule } from '@cler/proposals';
import { Module } from '@nestjs/common';
import { CauseGroupsController } from './cause-groups.controller';
import { DiagnosesController } from './diagnoses.controller';
import { PersonnelActionsController } from './personnel-actions.controller';

@Module({
  imports: [ProposalsModule],
  controllers: [PersonnelActionsController, DiagnosesController, CauseGroupsController],
})
export class ProposalsRoutesModule {}
