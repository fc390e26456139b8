import { AccessModule } from '@cler/access';
import { Module } from '@nestjs/common';
import { ExpiryChore } from './expiry.chore';

@Module({ imports: [AccessModule], providers: [ExpiryChore] })
export class AccessDutiesModule {}
