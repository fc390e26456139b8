const PLACEHOLDER = /^(\d)\1{8}$|^123456789$/;
const NEVER_ISSUED = /^(000|666|9)|^\d{3}00|0000$/;

/** Only a usable SSN can pair two records. */
export function isUsableSsn(ssn: string): boolean {
  return /^\d{9}$/.test(ssn) && !PLACEHOLDER.test(ssn);
}

/** Whether the Social Security Administration could have issued it. */
export function isPossibleSsn(ssn: string): boolean {
  return isUsableSsn(ssn) && !NEVER_ISSUED.test(ssn);
}

/** Shows the last four characters of an SSN, or of an id that may hold one. */
export function maskSsn(ssn: string): string {
  return '•'.repeat(Math.max(ssn.length - 4, 0)) + ssn.slice(-4);
}

/** Masks whatever looks like an SSN in text that CLER does not control, such as a file name or a driver's error. */
export function maskSsnsIn(text: string, mask = '•••••$2'): string {
  return text.replace(/(?<!\d)\d{3}([- ]?)\d\d\1(\d{4})(?!\d)/g, mask);
}

/** For a record's text field. On a garbled line it can hold an SSN that runs on from an office's id. */
export function maskSsnsInField(text: string): string {
  return text.length >= 9 && /\d/.test(text) ? maskSsnsIn(text).replace(/\d{10,}/g, maskSsn) : text;
}
