import { layoutTableOf, Reference, type ReferenceData } from '@cler/fehb';
import { EnrollmentReader, type Chunks } from '@cler/layouts';

/** Opens a file's bytes from the start, as often as it is called. */
export type Source = () => Chunks;

/** Hears how many more of the source's bytes have been read. */
export type BytesListener = (bytes: number) => void;

async function* counted(chunks: Chunks, onBytes: BytesListener): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    onBytes(chunk.length);
    yield chunk;
  }
}

/** A caller with many files can build the look-ups once. */
export function referenceOf(data: ReferenceData | Reference): Reference {
  return data instanceof Reference ? data : new Reference(data);
}

export function readerOf(source: Source, reference: Reference, onBytes?: BytesListener): EnrollmentReader {
  return new EnrollmentReader(onBytes ? counted(source(), onBytes) : source(), (side, id) =>
    layoutTableOf(reference.submitter(side, id)?.layout),
  );
}
