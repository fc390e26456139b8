import { textOf, type Chunks } from '@cler/decoding';
import { setImmediate } from 'node:timers/promises';
import { Parser } from 'saxen';

/** A cell holds 32,767 characters, each of which may be written as an entity. */
const LONGEST_TEXT = 1 << 20;
const DEEPEST = 100;
const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;

/** XML that is not well formed, or that no workbook could hold. */
export class UnexpectedXml extends Error {}

/** Their values are as written: pass one that is text through `unescaped`. */
export type Attributes = Partial<Record<string, string>>;

/** Elements are named without their namespace prefix, which differs from writer to writer. */
export interface XmlHandler {
  open(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

/** saxen's own decoder cuts a character beyond U+FFFF in half. */
export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (entity, number?: string, name?: string) =>
    number ? String.fromCodePoint(Math.min(Number(`0${number}`), LAST_CODE_POINT)) : (ENTITIES[name ?? ''] ?? entity),
  );
}

/** Pieces of XML that never end within a tag. */
export async function* wholeTagsOf(part: Chunks): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of textOf(part, new Set())) {
    const text = rest + piece;
    const end = Math.max(text.lastIndexOf('<'), 0);
    rest = text.slice(end);
    if (rest.length > LONGEST_TEXT) throw new UnexpectedXml();
    yield text.slice(0, end);
    // Lets a server answer others while it reads a large table.
    await setImmediate();
  }
  yield rest;
}

/** Passes a part's elements to the handler, and after each piece gives what `take` collects from it. */
export async function* parseInPieces<Result>(
  part: Chunks,
  handler: XmlHandler,
  take: () => Result,
): AsyncGenerator<Result> {
  const open: string[] = [];
  // An unclosed comment would otherwise be gathered without end.
  let sinceLastElement = 0;
  const refuse = (): never => {
    throw new UnexpectedXml();
  };
  const parser = new Parser()
    .on('openTag', (prefixed, attributes) => {
      const name = prefixed.slice(prefixed.indexOf(':') + 1);
      sinceLastElement = 0;
      if (open.push(name) > DEEPEST) refuse();
      handler.open(name, attributes);
    })
    .on('closeTag', () => {
      const name = open.pop() ?? '';
      handler.close?.(name);
    })
    .on('text', (text) => handler.text?.(unescaped(text)))
    .on('cdata', (text) => handler.text?.(text))
    .on('warn', refuse)
    .on('error', refuse);
  for await (const piece of wholeTagsOf(part)) {
    if ((sinceLastElement += piece.length) > 2 * LONGEST_TEXT) refuse();
    parser.write(piece);
    yield take();
  }
  parser.end();
}

export async function parseXml(part: Chunks, handler: XmlHandler): Promise<void> {
  const pieces = parseInPieces(part, handler, () => null);
  while (!(await pieces.next()).done);
}
