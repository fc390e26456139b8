import { otherFormatOf, peek, textOf, unpack, Unreadable, type Chunks } from '@cler/decoding';
import { formatCount, Refusal } from '@cler/fehb';
import { charactersOf, cut, fit, withoutControls } from './characters';
import { DESCRIPTOR_HEAD, descriptorWordsOf, withoutDescriptorWords } from './descriptor-words';
import type { Field } from './layout';
import { FILE_LIMITS } from './limits';

export interface TextLine {
  line: number;
  text: string;
}

/** The length of the record that a text begins with, if it begins with one. */
type LengthOf = (text: string) => number | undefined;

const LINE_END = /\r{0,2}\n|[\r\x85\u2028\u2029]/;

async function decoded(source: Chunks): Promise<AsyncIterable<string>> {
  const { head, chunks } = await peek(await unpack(source, new Set()), DESCRIPTOR_HEAD);
  const other = descriptorWordsOf(head) ? null : otherFormatOf(head);
  if (other) throw new Unreadable(`This file is ${other.what}. ${other.remedy ?? 'Save it as plain text.'}`);
  const stop = (message: string): never => {
    throw new Unreadable(message);
  };
  return textOf(await withoutDescriptorWords(chunks, new Set(), stop), new Set());
}

/** Where the next record starts, if no line ending comes before it. Records may be padded to the longest's length. */
function nextRecordIn(text: string, lengthOf: LengthOf): number | null {
  const length = lengthOf(text);
  if (!length) return null;
  const next = length + text.slice(length).search(/[^ \0]|$/);
  return lengthOf(text.slice(next)) && !LINE_END.test(text.slice(0, next)) ? next : null;
}

async function* linesIn(pieces: AsyncIterable<string>, lengthOf: LengthOf): AsyncGenerator<string> {
  let rest = '';
  let hasLineEnds = false;
  for await (const piece of pieces) {
    rest += piece;
    for (let next; !hasLineEnds && (next = nextRecordIn(rest, lengthOf)); rest = rest.slice(next))
      yield rest.slice(0, next);
    // A carriage return at the end of a piece may be the start of a longer ending.
    const sure = rest.replace(/\r{1,2}$/, '').length;
    const lines = rest.slice(0, sure).split(LINE_END);
    rest = lines.pop()! + rest.slice(sure);
    hasLineEnds ||= lines.length > 0;
    yield* lines;
    if (rest.length > FILE_LIMITS.lineBytes) break;
  }
  yield rest;
}

/**
 * The lines that are not blank of a file with no header or footer, in any encoding and packing that an enrollment file
 * may have. With `lengthOf`, its records need no line endings.
 */
export async function* textLines(
  source: Chunks,
  fileName: string,
  lengthOf: LengthOf = () => undefined,
): AsyncGenerator<TextLine> {
  let line = 0;
  let isEmpty = true;
  try {
    for await (const written of linesIn(await decoded(source), lengthOf)) {
      line++;
      if (written.length > FILE_LIMITS.lineBytes) {
        const limit = formatCount(FILE_LIMITS.lineBytes);
        throw new Unreadable(`Line ${formatCount(line)} has over ${limit} characters. Put one record on each line.`);
      }
      const text = withoutControls(written.replace(/^[\f\ufeff]+/, '')).normalize('NFC');
      if (text.trim() === '') continue;
      isEmpty = false;
      yield { line, text };
    }
  } catch (error) {
    throw error instanceof Unreadable ? new Refusal('invalid', `${fileName}: ${error.message}`) : error;
  }
  if (isEmpty) throw new Refusal('invalid', `${fileName} holds no records.`);
}

/** Each field's text at its full width, and what follows the last. */
export function cutFields(
  text: string,
  { length, fields }: { length: number; fields: readonly Pick<Field, 'start' | 'length'>[] },
): { texts: string[]; rest: string } {
  const characters = charactersOf(text);
  // Some programs pad by bytes, so that a line with accents is whole in bytes and short in characters.
  const bytes = characters.length < length && Buffer.byteLength(text) === length ? Buffer.from(text) : null;
  const between = (from: number, to?: number): string => bytes?.toString('utf8', from, to) ?? cut(characters, from, to);
  return {
    texts: fields.map((field) => fit(between(field.start - 1, field.start - 1 + field.length), field.length)),
    rest: between(length),
  };
}
