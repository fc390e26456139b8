import { AccessModule } from '@cler/access';
import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from './access.guard';

@Module({
  imports: [AccessModule],
  providers: [{ provide: APP_GUARD, useClass: AccessGuard }],
})
export class AccessRoutesModule {}
