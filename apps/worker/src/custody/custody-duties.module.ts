import { CustodyModule } from '@cler/custody';
import { Module } from '@nestjs/common';
import { CustodyChore } from './custody.chore';

@Module({ imports: [CustodyModule], providers: [CustodyChore] })
export class CustodyDutiesModule {}
