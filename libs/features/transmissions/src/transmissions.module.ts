import { DirectoryModule } from '@cler/directory';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EntryBatchService } from './entry/entry-batch.service';
import { EntryRecordService } from './entry/entry-record.service';
import { EntryBatch, EntryRecord } from './entry/entry.entity';
import { TypedRecordsService } from './entry/typed-records.service';
import { AcknowledgmentDeliveryService } from './intake/acknowledgment-delivery.service';
import { UploadService } from './intake/upload.service';
import { HubService } from './intake/hub.service';
import { IntakeService } from './intake/intake.service';
import { TransmissionValidationService } from './processing/transmission-validation.service';
import { FileCheckService } from './processing/file-check.service';
import { TransmissionProcessingService } from './processing/transmission-processing.service';
import { RatesWaitService } from './processing/rates-wait.service';
import { RecordBlock } from './records/record.entity';
import { RecordLookupService } from './records/record-lookup.service';
import { Records } from './records/records';
import { Shelves } from './records/shelves';
import { SampleService } from './samples/sample.service';
import { Transmission } from './transmission.entity';
import { TransmissionService } from './transmission.service';

const services = [
  AcknowledgmentDeliveryService,
  EntryBatchService,
  EntryRecordService,
  FileCheckService,
  HubService,
  IntakeService,
  TransmissionProcessingService,
  RecordLookupService,
  Records,
  SampleService,
  Shelves,
  TransmissionService,
];

@Module({
  imports: [DirectoryModule, TypeOrmModule.forFeature([EntryBatch, EntryRecord, RecordBlock, Transmission])],
  providers: [...services, UploadService, TransmissionValidationService, RatesWaitService, TypedRecordsService],
  exports: [DirectoryModule, ...services],
})
export class TransmissionsModule {}
