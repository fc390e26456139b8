import { decodeText } from '@cler/decoding';

const ZIP = '504b0304';
const GZIP = '1f8b';
const WORKBOOK_PART = /^(\[Content_Types\]\.xml|_rels\/|docProps\/|xl\/)/;
const FIRST_ZIP_NAME_AT = 30;
const ENROLLMENT_LINE = /^\s*([HF][PC][^,;|\t\n]{8}\d{8}|D[^,;|\t\n]{8}[\d ]{27})/im;
const HEADING_ROW = /^(?=.*[,;|\t]).*(ssn|social.security|last.?name|surname|enrollment.?code)/im;
const BYTES_NEEDED = 4096;

/** Whether an upload is a roster rather than an enrollment file. Give its first 4 KiB; they outweigh its name. */
export function isRoster(firstBytes: Buffer, fileName: string): boolean {
  const signature = firstBytes.toString('hex', 0, 4);
  if (signature.startsWith(GZIP)) return false;
  if (signature === ZIP) {
    return WORKBOOK_PART.test(firstBytes.toString('latin1', FIRST_ZIP_NAME_AT, 100)) || /\.xls[xm]$/i.test(fileName);
  }
  const { text } = decodeText(firstBytes.subarray(0, BYTES_NEEDED));
  if (ENROLLMENT_LINE.test(text)) return false;
  return /\.(csv|tsv|xls[xm]?)$/i.test(fileName) || HEADING_ROW.test(text);
}
