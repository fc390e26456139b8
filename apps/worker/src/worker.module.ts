import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { MailProcessor } from './mail.processor';
import { Shift } from './shift';

@Module({
  imports: [DiscoveryModule],
  providers: [Shift, MailProcessor],
})
export class WorkerModule {}
