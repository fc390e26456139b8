import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { AccessDutiesModule } from './access/access-duties.module';
import { MailProcessor } from './mail.processor';
import { Shift } from './shift';

@Module({
  imports: [DiscoveryModule, AccessDutiesModule],
  providers: [Shift, MailProcessor],
})
export class WorkerModule {}
