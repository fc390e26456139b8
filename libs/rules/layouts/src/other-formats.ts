import { otherFormatOf, peek, Unreadable, type Chunks } from '@cler/decoding';
import { DESCRIPTOR_HEAD, descriptorWordsOf } from './descriptor-words';

/** Stops at a file that is plainly something else. */
export async function refusingOtherFormats(source: Chunks): Promise<Chunks> {
  const { head, chunks } = await peek(source, DESCRIPTOR_HEAD);
  const format = otherFormatOf(head);
  // The length in a descriptor word can look like the signature of an archive.
  if (!format || descriptorWordsOf(head)) return chunks;
  const { what, remedy = 'Send the fixed-width text file.' } = format;
  throw new Unreadable(`This file is ${what}, not an enrollment file. ${remedy}`);
}

/** Says what stands where the header should. */
export function describeFirstLine(text: string): string {
  if (/^(?:[^,;|]*[,;|]){3}/.test(text))
    return 'this looks like a table with separators, not a fixed-width enrollment file. If it is a roster, give it a row of headings and a name that ends in .csv.';
  if (/^D[\dA-Z]{8}[\d ]{9}/i.test(text))
    return 'the file begins with a detail record. Put the header record, which starts with HP or HC, before it.';
  if (/^\s+H[PC]/i.test(text)) return 'the header is shifted to the right. Remove what stands before its H.';
  return 'this is no header record. A header starts with HP (payroll office) or HC (carrier), then the id, the as-of date and the quarter.';
}
