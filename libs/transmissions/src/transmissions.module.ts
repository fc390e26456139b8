import { DirectoryModule } from '@cler/directory';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EntryBatches } from './entry/entry-batches';
import { EntryRecords } from './entry/entry-records';
import { EntryBatch, EntryRecord } from './entry/entry.entity';
import { TypedRecordsService } from './entry/typed-records.service';
import { AcknowledgmentDeliveryService } from './intake/acknowledgment-delivery.service';
import { Arrival } from './intake/arrival';
import { Hub } from './intake/hub';
import { Intake } from './intake/intake';
import { Examiner } from './judging/examiner';
import { FileCheck } from './judging/file-check';
import { Judge } from './judging/judge';
import { RatesWaitService } from './judging/rates-wait.service';
import { RecordBlock } from './records/record.entity';
import { RecordLookupService } from './records/record-lookup.service';
import { Records } from './records/records';
import { Shelves } from './records/shelves';
import { SampleService } from './samples/sample.service';
import { Transmission } from './transmission.entity';
import { Transmissions } from './transmissions';

const services = [
  AcknowledgmentDeliveryService,
  EntryBatches,
  EntryRecords,
  FileCheck,
  Hub,
  Intake,
  Judge,
  RecordLookupService,
  Records,
  SampleService,
  Shelves,
  Transmissions,
];

@Module({
  imports: [DirectoryModule, TypeOrmModule.forFeature([EntryBatch, EntryRecord, RecordBlock, Transmission])],
  providers: [...services, Arrival, Examiner, RatesWaitService, TypedRecordsService],
  exports: [DirectoryModule, ...services],
})
export class TransmissionsModule {}
