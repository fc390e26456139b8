import { TransmissionsModule } from '@cler/transmissions';
import { Module } from '@nestjs/common';
import { EntryController } from './entry.controller';
import { SamplesController } from './samples.controller';
import { TransmissionsController } from './transmissions.controller';

@Module({ imports: [TransmissionsModule], controllers: [TransmissionsController, SamplesController, EntryController] })
export class TransmissionsRoutesModule {}
