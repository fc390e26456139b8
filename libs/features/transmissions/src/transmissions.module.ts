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
import { MemberBlockRow } from './members/member-block.entity';
import { MemberFileService } from './members/member-file.service';
import { PayPeriodFileService } from './premiums/pay-period-file.service';
import { PremiumBlock, PremiumIndexRow } from './premiums/premium-index.entity';
import { PremiumLookupService } from './premiums/premium-lookup.service';
import { TransmissionValidationService } from './processing/transmission-validation.service';
import { FileCheckService } from './processing/file-check.service';
import { TransmissionProcessingService } from './processing/transmission-processing.service';
import { RatesWaitService } from './processing/rates-wait.service';
import { IndexMergeService } from './records/index-merge.service';
import { IndexBlock, IndexSegment } from './records/index-segment.entity';
import { LineBlock } from './records/line-block.entity';
import { PseudoSsnRecord } from './records/pseudo-ssn-record.entity';
import { RecordIndexService } from './records/record-index.service';
import { RecordLookupService } from './records/record-lookup.service';
import { RecordUpgradeService } from './records/record-upgrade.service';
import { RecordService } from './records/record.service';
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
  MemberFileService,
  PayPeriodFileService,
  PremiumLookupService,
  TransmissionProcessingService,
  RecordLookupService,
  RecordIndexService,
  RecordService,
  SampleService,
  IndexMergeService,
  TransmissionService,
];

@Module({
  imports: [
    DirectoryModule,
    TypeOrmModule.forFeature([
      EntryBatch,
      EntryRecord,
      IndexBlock,
      IndexSegment,
      LineBlock,
      MemberBlockRow,
      PremiumBlock,
      PremiumIndexRow,
      PseudoSsnRecord,
      Transmission,
    ]),
  ],
  providers: [
    ...services,
    UploadService,
    TransmissionValidationService,
    RatesWaitService,
    RecordUpgradeService,
    TypedRecordsService,
  ],
  exports: [DirectoryModule, ...services],
})
export class TransmissionsModule {}
