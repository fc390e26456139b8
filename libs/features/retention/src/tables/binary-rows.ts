import { DamagedFile, type Bytes } from '@cler/encryption';

// PostgreSQL's binary COPY format: a header, then rows, then END. A row is its number of fields (2 bytes), and for
// each field a length (4 bytes, negative for NULL) and that many bytes.
const HEADER = 19;
const END = -1;

/** Changes a field's bytes in place. */
export type FieldEdit = (value: Buffer) => void;

export async function countRows(bytes: Bytes): Promise<number> {
  let count = 0;
  for await (const { rows } of wholeRows(bytes, [])) count += rows;
  return count;
}

/** The same rows, with each column's edit, where it has one, applied to every value. */
export async function* editRows(bytes: Bytes, edits: (FieldEdit | undefined)[]): AsyncGenerator<Buffer> {
  for await (const { chunk } of wholeRows(bytes, edits)) yield chunk;
}

async function* wholeRows(
  bytes: Bytes,
  edits: (FieldEdit | undefined)[],
): AsyncGenerator<{ chunk: Buffer; rows: number }> {
  let held = Buffer.alloc(0);
  let start = HEADER;
  for await (const more of bytes) {
    held = Buffer.concat([held, more]);
    if (held.length < start) continue;
    let [at, rows] = [start, 0];
    for (let end = endOfRow(held, at); end !== null; end = endOfRow(held, at)) {
      if (edits.length) editRow(held, at, edits);
      [at, rows] = [end, rows + 1];
    }
    yield { chunk: held.subarray(0, at), rows };
    [held, start] = [held.subarray(at), 0];
  }
  if (held.length !== 2 || held.readInt16BE() !== END) throw new DamagedFile();
  yield { chunk: held, rows: 0 };
}

/** Null where no whole row starts there. */
function endOfRow(bytes: Buffer, start: number): number | null {
  if (start + 2 > bytes.length) return null;
  let at = start + 2;
  let fields = bytes.readInt16BE(start);
  for (; fields > 0 && at + 4 <= bytes.length; fields--) at += 4 + Math.max(0, bytes.readInt32BE(at));
  return fields === 0 && at <= bytes.length ? at : null;
}

function editRow(bytes: Buffer, start: number, edits: (FieldEdit | undefined)[]): void {
  let at = start + 2;
  for (const edit of edits) {
    const length = Math.max(0, bytes.readInt32BE(at));
    at += 4 + length;
    if (edit && length) edit(bytes.subarray(at - length, at));
  }
}
