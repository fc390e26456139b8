import { Reference, type ReferenceData } from '@cler/fehb';
import { DETAIL_LAYOUTS } from '@cler/layouts';
import { readerOf, type BytesListener, type Source } from '../source';

/** Some details of a file, as canonical lines laid end to end. */
export interface Excerpt {
  bytes: Uint8Array;
  /** Where each line ends, and so the next begins. */
  ends: Uint32Array;
  marks: Uint8Array;
}

const CHANGED = 'A file no longer holds the records that it held when it was scanned.';

/** Reads a file again for the details at the `wanted` indexes, which ascend. */
export async function readExcerpt(
  source: Source,
  reference: ReferenceData,
  wanted: Int32Array,
  onBytes?: BytesListener,
): Promise<Excerpt> {
  const reader = readerOf(source, new Reference(reference), onBytes);
  const header = await reader.readHeader();
  const ends = new Uint32Array(wanted.length);
  const marks = new Uint8Array(wanted.length);
  // A line with accents is a little longer than its layout.
  let bytes = new Uint8Array(wanted.length * (DETAIL_LAYOUTS[header?.side ?? 'payroll'].length + 1));
  let [taken, filled, passed] = [0, 0, 0];
  for await (const batch of reader.readDetails()) {
    const { buffer, byteOffset } = batch.bytes;
    for (; taken < wanted.length && wanted[taken]! < passed + batch.count; taken++) {
      const index = wanted[taken]! - passed;
      const line = new Uint8Array(buffer, byteOffset + batch.starts[index]!, batch.ends[index]! - batch.starts[index]!);
      if (filled + line.length > bytes.length) {
        const larger = new Uint8Array(Math.ceil(1.25 * (filled + line.length)));
        larger.set(bytes);
        bytes = larger;
      }
      bytes.set(line, filled);
      ends[taken] = filled += line.length;
      marks[taken] = batch.marks[index]!;
    }
    passed += batch.count;
    if (taken === wanted.length) break;
  }
  if (taken < wanted.length) throw new Error(CHANGED);
  return { bytes, ends, marks };
}
