export { EntryBatchService } from './entry/entry-batch.service';
export { EntryRecordService } from './entry/entry-record.service';
export { batchView, entryView, faultView, newBatch, typedRecord } from './entry/entry.dto';
export { hasFileInForce, hasOnlyTypedRecords, typedRecordsInForce } from './entry/typed-records';
export { AcknowledgmentDeliveryService } from './intake/acknowledgment-delivery.service';
export { plainName } from './intake/upload.service';
export { HubService } from './intake/hub.service';
export { IntakeService, RECEIPT_LOCK } from './intake/intake.service';
export { CARRIER_FILES } from './members/member-file.queries';
export { MemberFileService, type CarrierFile, type SealedMembers } from './members/member-file.service';
export { ALL_PAY_PERIOD_FILES, PAY_PERIOD_FILES } from './premiums/pay-period-file.queries';
export { PayPeriodFileService, type PayPeriodFile } from './premiums/pay-period-file.service';
export { PeriodReferences } from './premiums/period-references';
export { PremiumLookupService, type PremiumRecord } from './premiums/premium-lookup.service';
export { FileCheckService } from './processing/file-check.service';
export { TransmissionProcessingService } from './processing/transmission-processing.service';
export { fieldsView, type TextField } from './records/record-fields.dto';
export { IndexMergeService } from './records/index-merge.service';
export { RecordIndexService } from './records/record-index.service';
export { distinctRecords, RecordLookupService, type RecordInForce } from './records/record-lookup.service';
export { seesIndexed } from './records/record-scope';
export { byPlace, RecordService, wantedLines } from './records/record.service';
export {
  blankRosterRequest,
  previewRequest,
  previewView,
  readingRequest,
  sampleView,
  storedSample,
} from './samples/sample.dto';
export { SampleService } from './samples/sample.service';
export { derivedFilesOf, runReadingOf, type RunReading, type StoredFile } from './stored-file';
export { ALL_TRANSMISSIONS, ENROLLMENT_FILES, transmissionsIn } from './transmission.queries';
export type { Transmission } from './transmission.entity';
export {
  acknowledgmentView,
  checkView,
  givenHeading,
  transmissionFilter,
  transmissionSummary,
  transmissionView,
} from './transmission.dto';
export { TransmissionService } from './transmission.service';
export { TransmissionsModule } from './transmissions.module';
