import { ReconciliationModule } from '@cler/reconciliation';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Answers } from './answers/answers';
import { Disenrollments } from './answers/disenrollments';
import { Escalations } from './answers/escalations';
import { Moves } from './answers/moves';
import { Referrals } from './answers/referrals';
import { Suggestions } from './answers/suggestions';
import { CaseFiles } from './case-files';
import { CorrectiveFile } from './corrective-files/corrective-file.entity';
import { CorrectiveFiles } from './corrective-files/corrective-files';
import { CorrectivePublisher } from './corrective-files/corrective-publisher';
import { HubDelivery } from './corrective-files/hub-delivery';
import { FormDrafts } from './forms/form-drafts';
import { FormRow } from './forms/form.entity';
import { Forms } from './forms/forms';

const services = [
  Answers,
  CaseFiles,
  CorrectiveFiles,
  CorrectivePublisher,
  Disenrollments,
  Escalations,
  FormDrafts,
  Forms,
  HubDelivery,
  Suggestions,
];

@Module({
  imports: [ReconciliationModule, TypeOrmModule.forFeature([CorrectiveFile, FormRow])],
  providers: [...services, Moves, Referrals],
  exports: [ReconciliationModule, ...services],
})
export class ResponsesModule {}
