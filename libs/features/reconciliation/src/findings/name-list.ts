import { entriesIn, type NameEntry } from './name-entries';

const LINES_IN_A_SECTION = 32;
const FILTER_BYTES = 512;
const GRAM = 4;
const [TAB, NEWLINE] = [0x09, 0x0a];
/** A line's finding id and name order are not searched for. */
const NUMBER_FIELDS = 2;

/** Some lines, and a Bloom filter of each four consecutive bytes of their names and last fours. */
interface Section {
  lines: Buffer;
  filter: Buffer;
}

/** A quarter's unsealed blocks of names, in a form that spares a search most of their lines. */
export class NameList {
  private readonly sections: Section[] = [];

  add(block: Buffer): void {
    for (let from = 0; from < block.length;) {
      const section = firstSectionOf(block.subarray(from));
      this.sections.push(section);
      from += section.lines.length;
    }
  }

  /** The entries whose names or last fours hold the text, and perhaps some whose numbers do. */
  holding(text: string): Iterable<NameEntry> {
    const bytes = Buffer.from(text);
    const hashes = Array.from({ length: bytes.length - GRAM + 1 }, (_, at) => hashOf(bytes.readInt32BE(at)));
    const likely = this.sections.filter(({ filter }) => hashes.every((hash) => has(filter, hash)));
    return entriesOf(likely, text);
  }

  entryOf(findingId: number): NameEntry | undefined {
    for (const entry of entriesOf(this.sections, `${findingId}\t`)) if (entry.findingId === findingId) return entry;
    return undefined;
  }
}

// A hash stands for two bits of one byte of a filter.
const hashOf = (gram: number): number => Math.imul(gram, 0x9e3779b1) >>> 17;
const byteOf = (hash: number): number => (hash >> 6) % FILTER_BYTES;
const bitsOf = (hash: number): number => (1 << (hash & 7)) | (1 << ((hash >> 3) & 7));
const has = (filter: Buffer, hash: number): boolean => (~filter.readUInt8(byteOf(hash)) & bitsOf(hash)) === 0;

function insert(filter: Buffer, hash: number): void {
  filter[byteOf(hash)] = filter.readUInt8(byteOf(hash)) | bitsOf(hash);
}

function firstSectionOf(bytes: Buffer): Section {
  const filter = Buffer.alloc(FILTER_BYTES);
  let at = 0;
  for (let lines = 0, field = 0, gram = 0; lines < LINES_IN_A_SECTION && at < bytes.length; at++) {
    const byte = bytes.readUInt8(at);
    gram = (gram << 8) | byte;
    if (byte === NEWLINE) [lines, field] = [lines + 1, 0];
    else if (byte === TAB) field++;
    else if (field >= NUMBER_FIELDS) insert(filter, hashOf(gram));
  }
  return { lines: bytes.subarray(0, at), filter };
}

function* entriesOf(sections: Section[], text: string): Generator<NameEntry> {
  const bytes = Buffer.from(text);
  for (const { lines } of sections) if (lines.includes(bytes)) yield* entriesIn([lines.toString()], text);
}
