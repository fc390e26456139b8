import { decodeCodePage, inPiecesOf, Unreadable, type Chunks } from '@cler/decoding';
import { formatCount } from '@cler/fehb';
import { isUtf8 } from 'node:buffer';

const MOST_SEGMENT_BYTES = 65_536;
// Node keeps a larger string outside the heap, where it is freed late.
const PIECE = 1 << 16;
const SPACE = 0x20;
const LOWER_CASE_BIT = 0x20;
const LINE_BREAKS = /[\r\n]/g;
const MOST_TAGS = 500;
/** An ISA has 106 characters. The rest is room for line breaks. */
const ISA_ROOM = 400;

// These patterns read bytes as Latin-1. A delimiter beyond ASCII may be several bytes of UTF-8.
const DELIMITER = String.raw`(?:[\xc2-\xef][\x80-\xbf]{1,2}|[^\da-z \r\n])`;
const ISA = new RegExp(String.raw`^ISA(${DELIMITER})(?:(?:(?!\1)[^])*\1){15}(?:${DELIMITER}|[^])`, 'i');
const TERMINATOR = new RegExp(String.raw`^\s*?(${DELIMITER})|^ *\r*(\n)|^ *(\r)`, 'i');
const BEFORE_ISA = /^(?:[\0- ]|\xef\xbb\xbf)*/;

/** Whether text, as UTF-8 or Windows-1252, starts as an X12 interchange does. */
export function startsAsX12(head: Buffer): boolean {
  return /^ISA[^\da-z ]+\d\d[^\da-z ]/i.test(head.toString('latin1').replace(BEFORE_ISA, '').replace(LINE_BREAKS, ''));
}

function decoded(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : decodeCodePage(bytes, 'windows-1252');
}

/** The segment that is being read. The next one overwrites it, and only the elements that are asked for are cut out. */
export class Segment {
  /** Counts the file's segments from 1. */
  number = 0;
  tag = '';
  private text = '';
  private start = 0;
  private end = 0;
  private separator = '*';
  private separatorCode = 0;
  /** One string for each tag, since equal strings that are the same string compare at once. */
  private readonly tags = new Map<number, string>();

  separateBy(separator: string): void {
    this.separator = separator;
    this.separatorCode = separator.charCodeAt(0);
  }

  moveTo(text: string, start: number, end: number): void {
    this.number++;
    this.text = text;
    this.start = start;
    this.end = end;
    const tagEnd = this.endOfElement(start);
    let code = 0;
    for (let at = start; at < tagEnd && at < start + 4; at++)
      code = (code << 7) ^ (text.charCodeAt(at) | LOWER_CASE_BIT);
    this.tag = this.tags.get(code) ?? this.newTag(code, text.slice(start, Math.min(tagEnd, start + 4)));
  }

  /** Trimmed, and '' where the segment has no such element. The tag is element 0. */
  element(position: number): string {
    const { text } = this;
    let from = this.start;
    for (let passed = 0; passed < position && from < this.end; passed++)
      from = this.endOfElement(from) + this.separator.length;
    if (from >= this.end) return '';
    let to = this.endOfElement(from);
    while (to > from && text.charCodeAt(to - 1) <= SPACE) to--;
    while (from < to && text.charCodeAt(from) <= SPACE) from++;
    let bits = 0;
    for (let at = from; at < to; at++) bits |= text.charCodeAt(at);
    return bits < 0x80 ? text.slice(from, to) : decoded(text.slice(from, to));
  }

  /** An element whose letter case does not matter. */
  code(position: number): string {
    const value = this.element(position);
    for (let at = 0; at < value.length; at++) if (value.charCodeAt(at) > 0x60) return value.toUpperCase();
    return value;
  }

  elements(): string[] {
    return this.text.slice(this.start, this.end).trimEnd().split(this.separator).map(decoded);
  }

  private endOfElement(at: number): number {
    const { text, end, separatorCode, separator } = this;
    for (; at < end; at++)
      if (text.charCodeAt(at) === separatorCode && (separator.length === 1 || text.startsWith(separator, at))) break;
    return at;
  }

  private newTag(code: number, written: string): string {
    const tag = written.toUpperCase();
    if (this.tags.size < MOST_TAGS && /^[A-Z\d]+$/.test(tag)) this.tags.set(code, tag);
    return tag;
  }
}

/** Cuts text into segments, by the delimiters of each interchange's ISA. */
class SegmentSplitter {
  private readonly segment = new Segment();
  /** Null between interchanges. */
  private terminator: string | null = null;
  private rest = '';

  constructor(private readonly visit: (segment: Segment) => void) {}

  push(piece: string, isLast: boolean): void {
    const text = this.rest + piece;
    let at = 0;
    for (let before = -1; at > before;) {
      before = at;
      at = this.terminator === null ? this.takeIsa(text, at, isLast) : this.takeSegments(text, at, this.terminator);
    }
    this.rest = text.slice(at);
    if (this.rest.length > MOST_SEGMENT_BYTES)
      throw new Unreadable(
        `Segment ${formatCount(this.segment.number + 1)} is longer than ${formatCount(MOST_SEGMENT_BYTES)} bytes. End each segment with the terminator that the ISA gives.`,
      );
    // Any other segment without its terminator may have been cut in the middle of a value.
    if (isLast && /^IEA/i.test(this.rest)) this.visitText(this.rest);
  }

  /** Returns where it stopped: after an IEA, or at a segment that has not ended yet. */
  private takeSegments(text: string, at: number, terminator: string): number {
    const { segment } = this;
    const next = (character: string): number => (text.indexOf(character, at) + 1 || text.length + 1) - 1;
    let [lineFeed, carriageReturn] = [-1, -1];
    for (;;) {
      while (at < text.length && text.charCodeAt(at) <= SPACE) at++;
      const end = text.indexOf(terminator, at);
      if (end < 0) return at;
      if (lineFeed < at) lineFeed = next('\n');
      if (carriageReturn < at) carriageReturn = next('\r');
      if (lineFeed < end || carriageReturn < end) this.visitText(text.slice(at, end));
      else if (end > at) {
        segment.moveTo(text, at, end);
        this.visit(segment);
      }
      at = end + terminator.length;
      if (segment.tag === 'IEA') {
        this.terminator = null;
        return at;
      }
    }
  }

  private takeIsa(text: string, from: number, isLast: boolean): number {
    const at = from + BEFORE_ISA.exec(text.slice(from))![0].length;
    if (at === text.length || (!isLast && text.length - at < ISA_ROOM)) return at;
    const written = text.slice(at, at + ISA_ROOM);
    const [isa = '', separator = ''] = ISA.exec(written.replace(LINE_BREAKS, '')) ?? [];
    let length = 0;
    for (let kept = 0; kept < isa.length; length++) if (!/[\r\n]/.test(written[length]!)) kept++;
    // A line break here is the terminator, unless the line was wrapped just before the terminator.
    const [ending = '', ...candidates] = TERMINATOR.exec(written.slice(length)) ?? [];
    const terminator = candidates.find(Boolean);
    if (!isa || !terminator || terminator === separator)
      throw new Unreadable(
        this.segment.number === 0
          ? 'The ISA segment is cut short or malformed. It needs 16 elements, and then the segment terminator.'
          : `Text that is no interchange follows the IEA in segment ${formatCount(this.segment.number)}. Remove it.`,
      );
    this.terminator = terminator;
    this.segment.separateBy(separator);
    this.visitText(isa);
    return at + length + ending.length;
  }

  private visitText(written: string): void {
    const text = written.replace(LINE_BREAKS, '');
    this.segment.moveTo(text, 0, text.length);
    this.visit(this.segment);
  }
}

/**
 * Visits each segment of text in UTF-8 or Windows-1252. It yields after each piece of the text, so that the caller can
 * hand on what it has gathered, or stop. Throws `Unreadable`.
 */
export async function* visitSegments(text: Chunks, visit: (segment: Segment) => void): AsyncGenerator<void> {
  const splitter = new SegmentSplitter(visit);
  for await (const piece of inPiecesOf(PIECE, text)) {
    splitter.push(piece.toString('latin1'), false);
    yield;
  }
  splitter.push('', true);
  yield;
}
