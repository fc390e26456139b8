import { TransmissionsModule } from '@cler/transmissions';
import { Module } from '@nestjs/common';
import { EntryController } from './entry.controller';
import { TransmissionsController } from './transmissions.controller';

@Module({ imports: [TransmissionsModule], controllers: [TransmissionsController, EntryController] })
export class TransmissionsRoutesModule {}
