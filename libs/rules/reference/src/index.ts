export { readRates, readRatesFile } from './rates-file';
export { readReferenceFolder, type ReferenceFolder } from './reference-folder';
export { readSuccessors } from './successors-file';
export type { ContactDetails } from './submitter-tables';
export { formatChoices, parseSubmitterFormat } from './submitter-format';
export { blankRoster, rosterFields } from './roster-fields';
export { RosterReader, sampleRoster, type RosterRecord } from './roster-reader';
