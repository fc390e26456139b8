import { Unzip, UnzipInflate } from 'fflate';
import { setImmediate } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { MIB, TABLE_LIMITS, tooLarge } from './limits';

// Deflate packs at most about 1,000 to 1, so one step can overshoot the limit by no more than 16 MiB.
const STEP_BYTES = 16_384;

const LONGEST_PART_NAME = 255;
const DIRECTORY_ENTRY = Buffer.from('PK\x01\x02');
const DIRECTORY_END = Buffer.from('PK\x05\x06');
const ENTRY = { checksum: 16, nameLength: 28, name: 46 };

/** fflate checks no checksums, and one flipped bit can unpack to another digit of an SSN. */
function verifyChecksums(zip: Buffer, parts: Map<string, Buffer>): void {
  const unverified = new Map([...parts].map(([name, part]) => [name, crc32(part)]));
  const end = zip.lastIndexOf(DIRECTORY_END);
  for (let at = zip.indexOf(DIRECTORY_ENTRY); at >= 0 && at < end; at = zip.indexOf(DIRECTORY_ENTRY, at + 1)) {
    const nameLength = Math.min(zip.readUInt16LE(at + ENTRY.nameLength), LONGEST_PART_NAME);
    const name = zip.toString('utf8', at + ENTRY.name, at + ENTRY.name + nameLength);
    if (unverified.get(name) === zip.readUInt32LE(at + ENTRY.checksum)) unverified.delete(name);
  }
  if (end < 0 || unverified.size > 0) throw new Error('The zip file is cut short or altered.');
}

/** Unpacks a workbook's XML parts. It counts what comes out, because the sizes that a zip file declares can lie. */
export async function unpackParts(bytes: Buffer, fileName: string): Promise<Map<string, Buffer>> {
  const parts = new Map<string, Buffer>();
  const count = { started: 0, unfinished: 0, bytes: 0 };
  const unzip = new Unzip((part) => {
    count.started++;
    if (!/\.(xml|rels)$/.test(part.name)) return;
    const chunks: Uint8Array[] = [];
    count.unfinished++;
    part.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      count.bytes += chunk.length;
      chunks.push(chunk);
      if (!isLast) return;
      parts.set(part.name, Buffer.concat(chunks.splice(0)));
      count.unfinished--;
    };
    part.start();
  });
  unzip.register(UnzipInflate);

  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    unzip.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    if (count.bytes > TABLE_LIMITS.unpackedBytes)
      throw tooLarge(fileName, TABLE_LIMITS.unpackedBytes / MIB, 'MiB unpacked');
    if (count.started > TABLE_LIMITS.workbookParts)
      throw tooLarge(fileName, TABLE_LIMITS.workbookParts, 'workbook parts');
    await setImmediate();
  }
  if (count.unfinished > 0) throw new Error('The zip file ends within a part.');
  verifyChecksums(bytes, parts);
  return parts;
}
