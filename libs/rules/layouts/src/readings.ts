import { decodeCodePage } from '@cler/decoding';
import { isUtf8 } from 'node:buffer';
import { charactersOf, cut } from './characters';
import type { Field, FieldKind, Layout } from './layout';
import type { Trait, Traits } from './traits';

/** One way to cut a line into fields. Beyond ASCII there are several, since senders count positions differently. */
export interface Reading {
  traits: Trait[];
  /** The line's length as this reading counts. */
  length: number;
  /** The text between two offsets. */
  text: (from: number, to?: number) => string;
  /** How many positions some of that text takes. */
  sizeOf: (text: string) => number;
}

const WELL_FORMED: Record<FieldKind, RegExp> = {
  text: /^(\S|\s*$)/,
  id: /^(\S|\s*$)/,
  code: /^(\S+|\s*)$/,
  ssn: /^(\d+|\s*)$/,
  date: /^(\d+|\s*)$/,
  count: /^(\d+|\s*)$/,
  amount: /^([-\d]\d*[\d{}A-R]|\s*)$/i,
};

/** Text that has spaces for filling, and then the start of the next field. */
const OVERRUN = / {2}\S+$/;

/** A field's text, with the spaces that a trimmed line lacks. */
export function textOf(reading: Reading, { start, length }: Field): string {
  const end = start - 1 + length;
  return reading.text(start - 1, end) + ' '.repeat(Math.min(Math.max(end - reading.length, 0), length));
}

/** Whether a field's untrimmed text is aligned and filled as its kind should be. */
export function isWellFormed(kind: FieldKind, text: string): boolean {
  return WELL_FORMED[kind].test(text);
}

function byCharacters(text: string, ...traits: Trait[]): Reading {
  const characters = charactersOf(text);
  return {
    traits,
    length: characters.length,
    text: (from, to) => cut(characters, from, to),
    sizeOf: (part) => charactersOf(part).length,
  };
}

function byBytes(bytes: Buffer): Reading {
  return {
    traits: ['utf8', 'paddedByBytes'],
    length: bytes.length,
    // A name that was cut to fit may end in half a character.
    text: (from, to) => bytes.toString('utf8', from, to).replace(/\ufffd$/, ' '),
    sizeOf: (part) => Buffer.byteLength(part),
  };
}

/** A line that is no UTF-8 only because a field ends in the first byte of an accented letter. */
function isUtf8CutByBytes(bytes: Buffer, layout: Layout, seen: Traits): boolean {
  const mended = Buffer.from(bytes);
  for (const { start, length } of layout.fields) {
    const last = start + length - 2;
    const lead = mended[last] ?? 0;
    if (lead >= 0xc2 && lead <= (seen.has('paddedByBytes') ? 0xf4 : 0xc5)) mended[last] = 0x20;
  }
  return !seen.has('windows1252') && isUtf8(mended);
}

function readingsOf(bytes: Buffer, layout: Layout, seen: Traits): Reading[] {
  if (!isUtf8(bytes)) {
    if (isUtf8CutByBytes(bytes, layout, seen)) return [byBytes(bytes)];
    return [byCharacters(decodeCodePage(bytes, 'windows-1252'), 'windows1252')];
  }
  const text = bytes.toString();
  if (text.length === bytes.length) return [byCharacters(text)];
  const composed = text.normalize('NFC');
  const readings = [byCharacters(composed, 'utf8'), byBytes(bytes)];
  if (composed !== text) readings.push(byCharacters(text, 'utf8', 'decomposed'));
  return readings;
}

/**
 * Chooses for each line, so the only accent may stand in the last record. The best reading has the fewest ill-formed
 * fields; among equals, the layout's exact length, and then what earlier lines showed.
 */
export function bestReading(bytes: Buffer, layout: Layout, seen: Traits): Reading {
  const readings = readingsOf(bytes, layout, seen);
  if (readings.length === 1) return readings[0]!;
  const doubts = readings.map((reading) => {
    const illFormed = layout.fields.filter((field) => {
      const text = textOf(reading, field);
      return !isWellFormed(field.kind, text) || OVERRUN.test(text);
    });
    const usual = reading.traits.includes('paddedByBytes') === seen.has('paddedByBytes');
    return 4 * illFormed.length + (reading.length === layout.length ? 0 : 2) + (usual ? 0 : 1);
  });
  return readings[doubts.indexOf(Math.min(...doubts))]!;
}
