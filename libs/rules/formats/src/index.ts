export { EnrollmentFileWriter } from './enrollment-file-writer';
export { familyMembersOf, identify, openFile, type Identity, type OpenFile } from './open-file';
export { previewOf, sampleOf, type Preview, type Sample } from './sample-file';
export { senderInName } from './sender-in-name';
export type { FileKind, FormatReader, Known, Original, SubmittedFile } from './submitted-file';
