import type { Chunks } from '@cler/decoding';
import { MIB, tooLarge } from '../limits';
import type { TableFile } from '../sheet';
import { RichText } from './rich-text';
import { parseXml, UnexpectedXml } from './xml';

const END_BYTES = 4;

/**
 * The texts that cells refer to by number. They are kept as bytes, since a million rows have millions of them and
 * would fill the heap: the texts from the start of one buffer, and where each ends from the buffer's end backward.
 */
export class SharedStrings {
  private bytes = Buffer.alloc(0);
  private count = 0;

  async load(part: Chunks, partSize: number, { name, limits }: TableFile): Promise<void> {
    // A byte of XML gives at most three of UTF-8. The system lends memory only for the pages that get written.
    const bytes = (this.bytes = Buffer.allocUnsafeSlow(Math.min(3 * partSize, limits.sharedStringBytes)));
    const string = new RichText();
    let end = 0;
    await parseXml(part, {
      open: (element) => string.open(element),
      text: (text) => string.text(text),
      close: (element) => {
        string.close(element);
        if (element !== 'si') return;
        const text = string.take();
        const place = bytes.length - END_BYTES * ++this.count;
        if (end + Buffer.byteLength(text) > place) throw tooLarge(name, limits.sharedStringBytes / MIB, 'MiB of text');
        end += bytes.write(text, end);
        bytes.writeUInt32LE(end, place);
      },
    });
  }

  at(index: number): string {
    if (!Number.isInteger(index) || index < 0 || index >= this.count) throw new UnexpectedXml();
    return this.bytes.toString('utf8', this.endOf(index - 1), this.endOf(index));
  }

  private endOf(index: number): number {
    return index < 0 ? 0 : this.bytes.readUInt32LE(this.bytes.length - END_BYTES * (index + 1));
  }
}
