import type { Chunks, Source as Bytes } from '@cler/decoding';
import type { Reference } from '@cler/fehb';
import { openFile, type OpenFile, type SubmittedFile } from '@cler/formats';

/** A file in any format, or the bare bytes of one that has the standard header, footer and marks. */
export type Source = SubmittedFile | Bytes;

/** Hears how many more of the source's bytes have been read. */
export type BytesListener = (bytes: number) => void;

/** Some formats are opened more than once, and bytes that are read again are no progress. */
function counted(bytes: Bytes, onBytes: BytesListener): Bytes {
  let furthest = 0;
  return async function* (): Chunks {
    let read = 0;
    for await (const chunk of bytes()) {
      read += chunk.length;
      if (read > furthest) onBytes(read - furthest);
      furthest = Math.max(furthest, read);
      yield chunk;
    }
  };
}

export function open(file: Source, reference: Reference, onBytes?: BytesListener): Promise<OpenFile> {
  if (!onBytes) return openFile(file, reference);
  const watched =
    typeof file === 'function' ? counted(file, onBytes) : { ...file, source: counted(file.source, onBytes) };
  return openFile(watched, reference);
}
