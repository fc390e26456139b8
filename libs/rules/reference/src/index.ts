export { readRates, readRatesFile } from './rates-file';
export { readReferenceFolder, type ReferenceFolder } from './reference-folder';
export { readSuccessors } from './successors-file';
export type { ContactDetails, StaffMember } from './submitter-tables';
export { formatChoices, parseSubmitterFormat, type FormatChoices } from './submitter-format';
export { blankRoster, rosterFields, type RosterField } from './roster-fields';
export {
  RosterReader,
  sampleRoster,
  type RosterReaderOptions,
  type RosterRecord,
  type RosterReport,
  type RosterSample,
} from './roster-reader';
