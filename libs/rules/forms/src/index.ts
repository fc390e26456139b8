export { carrierCopy, maskedCopy } from './carrier-copy';
export type { CorrectiveAction } from './corrective-action';
export { correctiveActionFile } from './corrective-file';
export { formFor, reinstatementOf, type Part } from './derived-forms';
export { disenrollmentClocks, type DisenrollmentDays } from './disenrollment-clocks';
export { formPdf } from './form-pdf';
export {
  CHANGES,
  ELECTIONS,
  formSchema,
  RELATIONSHIPS,
  type Form,
  type FormKind,
  type Sf2809,
  type Sf2810,
} from './form-schemas';
export type { MemberAction } from './member-action';
export type { MemberLetter } from './member-letter';
export { memberLetterPdf } from './member-letter-pdf';
export { createPdf, PDF_FONTS } from './pdf-document';
export { prefillForm, type FormValues } from './prefill';
export { endsCoverage, releaseProblems, releaseWarnings } from './release-check';
export { correctiveAction834 } from './x12-834';
