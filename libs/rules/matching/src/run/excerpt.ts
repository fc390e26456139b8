import type { Reference, ReferenceData } from '@cler/fehb';
import { DETAIL_LAYOUTS, type Selection } from '@cler/layouts';
import { sharedBytes, sharedWords } from '../columns/shared-arrays';
import { senderOf } from '../edit/edits';
import { FastPath } from '../edit/fast-path';
import { open, referenceOf, type Source } from '../source';
import { packLine } from './packed-lines';

/** Some details of a file, as canonical lines that are packed and laid end to end. */
export interface Excerpt {
  /** Their line numbers, which ascend. */
  lines: Int32Array;
  bytes: Uint8Array;
  /** Where each line ends, and so the next begins. */
  ends: Uint32Array;
  marks: Uint8Array;
  /** 1 where the line is known to pass every edit. */
  passes: Uint8Array;
}

/** Room is made for so many lines at first. They show how much the others will need. */
const FIRST_LINES = 200;

/** Reads a file again for the details on the selected lines. */
export async function readExcerpt(
  source: Source,
  data: ReferenceData | Reference,
  selection: Selection,
): Promise<Excerpt> {
  const reference = referenceOf(data);
  const { header, details } = await open(source, reference);
  const fastPath = header && new FastPath(senderOf(header, reference));
  const { lines } = selection;
  const { length: wanted } = lines;
  const [ends, marks, passes] = [sharedWords(wanted), sharedBytes(wanted), sharedBytes(wanted)];
  let bytes = sharedBytes(Math.min(wanted, FIRST_LINES) * DETAIL_LAYOUTS[header?.side ?? 'payroll'].length);
  let target = new DataView(bytes.buffer);
  let [taken, filled] = [0, 0];
  for await (const batch of details(selection)) {
    const { buffer, byteOffset, length } = batch.bytes;
    const view = new DataView(buffer, byteOffset, length);
    for (let index = 0; index < batch.count && taken < wanted; index++) {
      if (batch.lines[index] !== lines[taken]) continue;
      const [start, end] = [batch.starts[index]!, batch.ends[index]!];
      if (filled + end - start > bytes.length) {
        const larger = sharedBytes((1.1 * wanted * (filled + end - start)) / (taken + 1));
        larger.set(bytes);
        target = new DataView((bytes = larger).buffer);
      }
      ends[taken] = filled = packLine(view, start, end, target, filled);
      marks[taken] = batch.marks[index]!;
      passes[taken++] = Number(fastPath?.recognizes(batch, view, index));
    }
    if (taken === wanted) break;
  }
  if (taken < wanted) throw new Error('A file no longer holds the records that it held when it was scanned.');
  return { lines, bytes, ends, marks, passes };
}
