export { EntryBatches } from './entry/entry-batches';
export { EntryRecords } from './entry/entry-records';
export { batchView, entryView, faultView, newBatch, typedRecord } from './entry/entry.views';
export { hasFileInForce, hasOnlyTypedRecords, typedRecordsInForce } from './entry/typed-records';
export { AcknowledgmentDeliveryService } from './intake/acknowledgment-delivery.service';
export { plainName } from './intake/arrival';
export { Hub } from './intake/hub';
export { Intake, RECEIPT_LOCK } from './intake/intake';
export { FileCheck } from './judging/file-check';
export { Judge } from './judging/judge';
export { fieldsView, type TextField } from './records/fields.view';
export type { RecordRow } from './records/record.entity';
export { RecordLookupService, type RecordInForce } from './records/record-lookup.service';
export { Records, wantedLines } from './records/records';
export { Shelves, tableOf, type Shelf } from './records/shelves';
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
export { transmissionsIn } from './transmission.queries';
export type { Transmission } from './transmission.entity';
export {
  acknowledgmentView,
  checkView,
  givenHeading,
  transmissionFilter,
  transmissionSummary,
  transmissionView,
} from './transmission.views';
export { Transmissions } from './transmissions';
export { TransmissionsModule } from './transmissions.module';
