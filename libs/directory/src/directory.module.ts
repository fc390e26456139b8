import { AccessModule } from '@cler/access';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Calendar } from './calendar/calendar';
import { QuarterRow } from './calendar/quarter.entity';
import { ResponseCode } from './codes/response-code.entity';
import { ResponseCodes } from './codes/response-codes';
import { Contact, StaffAddress } from './contacts/contact.entity';
import { Contacts } from './contacts/contacts';
import { CarrierPlans } from './plans/carrier-plans.entity';
import { PlanOwnersService } from './plans/plan-owners.service';
import { PlanRow } from './plans/plan.entity';
import { Plans } from './plans/plans';
import { Policy } from './policy/policy';
import { PolicyRow } from './policy/policy.entity';
import { ReferenceImport } from './reference-import';
import { References } from './references';
import { FormatService } from './submitters/format.service';
import { SubmitterRow } from './submitters/submitter.entity';
import { Submitters } from './submitters/submitters';

const services = [
  Calendar,
  Contacts,
  FormatService,
  Plans,
  Policy,
  ReferenceImport,
  References,
  ResponseCodes,
  Submitters,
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
    ]),
  ],
  providers: [...services, PlanOwnersService],
  exports: [AccessModule, ...services],
})
export class DirectoryModule {}
