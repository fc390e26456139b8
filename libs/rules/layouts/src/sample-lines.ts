import { decodeText, peek, toUtf8, type Chunks } from '@cler/decoding';
import { withoutDescriptorWords } from './descriptor-words';
import { FileLines } from './file-lines';
import { FILE_LIMITS } from './limits';
import { refusingOtherFormats } from './other-formats';
import { ownLines } from './own-lines';
import { asLines, cutRecords } from './records';
import type { Traits } from './traits';

const [FIRST_LINES, LAST_LINES] = [12, 2];
/** Where a file has no line breaks and its length is not given yet, its start is shown as if this were the length. */
const USUAL_LENGTH = 80;

async function linesOf(unpacked: Chunks, length: number | undefined, traits: Traits): Promise<Chunks> {
  const ignore = (): void => undefined;
  if (length)
    return ownLines(unpacked, { side: 'payroll', table: { length, header: null, fields: {} } }, traits, ignore);
  const records = await withoutDescriptorWords(await refusingOtherFormats(unpacked), traits, ignore);
  const { head, chunks } = await peek(await toUtf8(records, traits), FILE_LIMITS.ownLayoutLength + 2);
  if (/[\r\n]/.test(head.toString('latin1'))) return chunks;
  traits.add('unbroken');
  const endOf = (bytes: Buffer, start: number): number => Math.min(start + USUAL_LENGTH, bytes.length);
  return asLines(
    cutRecords(chunks, { length: USUAL_LENGTH, endOf, isDetail: () => true, isFooter: () => false }, ignore),
    false,
  );
}

/** The first and last records of a fixed-width file as text, for a person who is about to describe its layout. */
export async function sampleLines(
  chunks: Chunks,
  length?: number,
): Promise<{ lines: string[]; lastLines: string[]; hasLineBreaks: boolean; obstacle: string | null }> {
  const file = new FileLines(chunks, (unpacked, traits) => linesOf(unpacked, length, traits));
  const { bytes, starts, ends } = file.splitter;
  const textAt = (index: number): string =>
    decodeText(bytes.subarray(starts[index], ends[index]))
      .text.replace(/\p{Cc}/gu, ' ')
      .slice(0, FILE_LIMITS.ownLayoutLength);
  const lines: string[] = [];
  let lastLines: string[] = [];
  try {
    while (await file.advance())
      for (let index = 0; index < file.count; index++) {
        if (lines.length === FIRST_LINES) index = Math.max(index, file.count - FIRST_LINES);
        const text = textAt(index);
        if (text.trim() === '') continue;
        if (lines.length < FIRST_LINES) lines.push(text);
        else lastLines = [...lastLines, text].slice(-LAST_LINES);
      }
  } finally {
    await file.close();
  }
  const hasLineBreaks = !file.traits.has('unbroken') && !file.traits.has('oneLength');
  return { lines, lastLines, hasLineBreaks, obstacle: file.obstacle };
}
