import { DirectoryModule } from '@cler/directory';
import { Module } from '@nestjs/common';
import { CalendarController } from './calendar.controller';
import { CodesController } from './codes.controller';
import { PlansController } from './plans.controller';
import { SuccessorsController } from './successors.controller';
import { PolicyController } from './policy.controller';
import { SubmittersController } from './submitters.controller';

@Module({
  imports: [DirectoryModule],
  controllers: [
    CalendarController,
    SubmittersController,
    PlansController,
    SuccessorsController,
    CodesController,
    PolicyController,
  ],
})
export class DirectoryRoutesModule {}
