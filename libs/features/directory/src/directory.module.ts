import { AccessModule } from '@cler/access';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CalendarService } from './calendar/calendar.service';
import { QuarterRow } from './calendar/quarter.entity';
import { ResponseCode } from './codes/response-code.entity';
import { ResponseCodeService } from './codes/response-code.service';
import { Contact, StaffAddress } from './contacts/contact.entity';
import { ContactService } from './contacts/contact.service';
import { CarrierPlans } from './plans/carrier-plans.entity';
import { PlanOwnersService } from './plans/plan-owners.service';
import { PlanRow } from './plans/plan.entity';
import { PlanService } from './plans/plan.service';
import { SuccessorRow } from './plans/successor.entity';
import { SuccessorService } from './plans/successor.service';
import { PolicyService } from './policy/policy.service';
import { PolicyRow } from './policy/policy.entity';
import { ReferenceImportService } from './reference-import.service';
import { ReferenceService } from './reference.service';
import { FormatService } from './submitters/format.service';
import { SubmitterRow } from './submitters/submitter.entity';
import { SubmitterService } from './submitters/submitter.service';

const services = [
  CalendarService,
  ContactService,
  FormatService,
  PlanService,
  PolicyService,
  ReferenceImportService,
  ReferenceService,
  ResponseCodeService,
  SubmitterService,
  SuccessorService,
];

@Module({
  imports: [
    AccessModule,
    TypeOrmModule.forFeature([
      CarrierPlans,
      Contact,
      PlanRow,
      PolicyRow,
      QuarterRow,
      ResponseCode,
      StaffAddress,
      SubmitterRow,
      SuccessorRow,
    ]),
  ],
  providers: [...services, PlanOwnersService],
  exports: [AccessModule, ...services],
})
export class DirectoryModule {}
