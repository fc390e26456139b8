export { readRates, readRatesFile } from './rates-file';
export { readReferenceFolder, type ReferenceFolder } from './reference-folder';
export type { ContactDetails, StaffMember } from './submitter-tables';
