import { CONTROL_LAYOUT, endOf, fieldOf, type FileHeading } from '@cler/layouts';

const COUNT = fieldOf(CONTROL_LAYOUT, 'count');
const PROCESSING_CODE = fieldOf(CONTROL_LAYOUT, 'processingCode');

const footerStart = (file: Buffer): number => file.lastIndexOf('\nF') + 1;

/** A copy of a sample's file whose footer counts one record too many. */
export function outOfBalance(file: Buffer): Buffer {
  const copy = Buffer.from(file);
  const [from, to] = [footerStart(file) + COUNT.start - 1, footerStart(file) + endOf(COUNT)];
  copy.write(String(Number(file.toString('latin1', from, to)) + 1).padStart(COUNT.length, '0'), from);
  return copy;
}

/** A copy of a sample's file as an additional or a replacement file. */
export function withProcessingCode(file: Buffer, code: FileHeading['processingCode']): Buffer {
  const copy = Buffer.from(file);
  for (const start of [0, footerStart(file)]) copy.write(code, start + PROCESSING_CODE.start - 1);
  return copy;
}
